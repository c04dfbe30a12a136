OLD = '@PointClass = lamp [\n a(string) : "A" : "1"\n b(string)\n]'
NEW = '@PointClass = lamp [\n a(string) : "%s" : "2"\n]'


def test_text_is_grouped_by_impact_and_class(diff):
    assert diff(OLD, NEW % "A").out == (
        "Breaking:\n  lamp\n    key `b` is gone\n\n"
        "Notable:\n  lamp\n    key `a` changed its default from `1` to `2`\n\n"
        "1 breaking and 1 notable changes from old/main.fgd (TrenchBroom) "
        "to new/main.fgd (TrenchBroom).\n"
    )


def test_no_change_is_said_so(diff):
    outcome = diff(OLD, OLD)
    assert outcome.status == 0
    assert outcome.out.startswith("No change in meaning")
    assert diff(OLD, OLD, "--format", "json").json == []


def test_classes_with_the_same_changes_share_an_entry(diff):
    text = "@PointClass = a []\n@PointClass = b []"
    assert "- `a`, `b`\n  - class is gone\n" in diff(text, "", "--format", "markdown").out
    assert "  a, b\n    class is gone\n" in diff(text, "").out


def test_a_label_stays_text_in_markdown(diff):
    out = diff(OLD, NEW % r"`` <b>@all</b> {0}\n# [x](y)", "--format", "markdown").out
    assert "from `A` to ``` `` <b>@all</b> {0} # [x](y) ```\n" in out


def test_a_label_cannot_act_on_the_terminal(diff):
    assert "\x1b" not in diff(OLD, NEW % "\x1b[2J").out


def test_github_annotates_the_new_file_and_the_maps(diff):
    maps = '//- a.vmf\nentity { "classname" "lamp" "b" "1" }'
    lines = diff(OLD, NEW % "5%", "--format", "github", "--maps", "a.vmf", others=maps).out
    assert [line.split(",title=")[0] for line in lines.splitlines()] == [
        "::error file=new/main.fgd,line=1",
        "::warning file=new/main.fgd,line=2",
        "::notice file=new/main.fgd,line=2",
        "::error file=a.vmf,line=1",
    ]
    assert "`5%25`" in lines
