"""Files shaped like those of four learning systems, and an instructor who takes them in."""

import zipfile

import nbformat
from classroom import RIGHT

from shiprel.course.folder import Course
from shiprel.course.grader import Grader
from shiprel.course.master import grade_id
from shiprel.course.taking_in.downloads import take_in

ROSTERS = {
    "plain": """\
id,name,email
1001,Student A,a@x.edu
1002,Student B,b@x.edu
1003,Student B,b2@x.edu
1004,Student C,c@x.edu
1005,Student D,d@x.edu
1006,Zoë O'Müller,z@x.edu
1015,Mary Ann Lee,m@x.edu
2026,=1+1,f@x.edu
""",
    "canvas": """\
Student,ID,SIS User ID,SIS Login ID,Section,Deck quiz (76),Deck (77),Current Score
,,,,,Manual Posting,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
"A, Student",501,1001,stua,S1,4,,
"B, Student",502,1002,stub,S1,4,,
"B, Student",503,1003,stub2,S1,4,,
"C, Student",504,1004,stuc,S1,4,,
"D, Student",505,1005,stud,S1,4,,
"Student, Test",599,,0f3a9c,S1,,,
""",
    "blackboard": """\
"Last Name","First Name","Username","Student ID","Last Access","Availability","Deck [Total Pts: 50 Score] |4711"
"A","Student","stua","1001","","Yes",""
"B","Student","stub","1002","","Yes",""
"C","Student","stuc","1004","","Yes",""
"D","Student","stud","1005","","Yes",""
"Lee","Ann","ann_lee","1006","","Yes",""
"Lee","Bo","lee","2026","","Yes",""
""",
    "brightspace": """\
OrgDefinedId,Username,Last Name,First Name,Email,Deck Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator
#1001,#stua,A,Student,a@x.edu,,#
#1002,#stub,B,Student,b@x.edu,,#
""",
}


def worksheet(participants):
    """Return Moodle's grading worksheet, from each participant's name, email and date, by number."""
    text = "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    text += "Last modified (submission),Last modified (grade),Feedback comments\n"
    for number, (name, email, date) in participants.items():
        text += f'Participant {number},{name},{email},Submitted for grading,,10.00,Yes,"{date}",-,\n'
    return text


class Office:
    """Takes in downloads without running them. Each notebook has a tag, by which a test knows it again."""

    def __init__(self, root):
        self.root = root
        self.assignment = Course.open(root).assignment("deck")
        self.students = Grader(self.assignment).students()
        self.tray = root / "unsettled/deck"
        self.submissions = {}
        self.remarks = ""

    def work(self, student, tag=None):
        """Return a student's handout, filled in. The tag is her ID unless another is given."""
        notebook = nbformat.read(self.root / f"handouts/deck/{student}_deck.ipynb", as_version=4)
        answers = RIGHT | {"why": tag or student}
        for cell in notebook.cells:
            cell.source = answers.get(grade_id(cell), cell.source)
        return nbformat.writes(notebook)

    def write(self, name, text):
        path = self.root.parent / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def zip(self, files, name="download.zip"):
        with zipfile.ZipFile(path := self.root.parent / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, text in files.items():
                archive.writestr(member, text)
        return path

    def folder(self, files):
        for name, text in files.items():
            self.write(f"download/{name}", text)
        return self.root.parent / "download"

    def take(self, download=None, export=None):
        """Return the tag of each notebook that is to be marked, by ID. A dictionary of files is zipped first."""
        if isinstance(download, dict):
            download = self.zip(download)
        export_path = self.write("export.csv", export) if export else None

        submissions, remarks = take_in(self.assignment, self.students, download, export_path)
        self.submissions = {submission.student.id: submission for submission in submissions}
        self.remarks = "\n".join(remarks)
        return {student: self._tag(student) for student, one in self.submissions.items() if not one.is_blank}

    @property
    def held(self):
        return {student for student, submission in self.submissions.items() if submission.is_held}

    def settle(self, pattern, student):
        (file,) = self.tray.glob(pattern)
        (self.tray / student).mkdir(exist_ok=True)
        file.rename(self.tray / student / file.name)

    def _tag(self, student):
        cells = nbformat.read(self.assignment.submitted(student), as_version=4).cells
        return next(cell.source for cell in cells if grade_id(cell) == "why")
