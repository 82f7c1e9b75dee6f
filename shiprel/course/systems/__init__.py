"""The conventions of four learning systems: how each names a download, exports a class and imports marks.

There is a module for each system, and ``registry`` lists them. ``forms`` has the records that they share, and
``listing`` reads any table of students. The conventions follow the systems' source or documents, some at second hand.
"""
