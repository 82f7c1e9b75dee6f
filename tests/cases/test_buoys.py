from pathlib import Path

import summarise_buoys

from shiprel import cases


def test_the_summaries_are_what_the_command_derives(real_files, tmp_path):
    summarise_buoys.summarise(real_files, tmp_path)
    derived, stored = (
        {
            path.name: path.read_text()
            for path in folder.glob("*.csv")
            if not path.name.startswith(("steel", "fleet", "tanker"))
        }
        for folder in (tmp_path, Path(cases.__file__).with_name("data"))
    )
    assert derived == stored


def test_the_largest_seas_at_44007():
    years, storms = cases.measured("44007_years"), cases.measured("44007_storms")
    assert (len(years), years.hs.loc[:2005].max(), years.hs.loc[2006:].max()) == (22, 7.10, 11.80)
    assert storms.hs.groupby(storms.index.year).max().round(2).tolist() == years.hs.tolist()
