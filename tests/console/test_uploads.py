import json

import pytest

from tests.campus import RunningAuction, course, ok

COURSES = "Code;Title;Capacity;Status;uses:budget\nA1;Café;1,000;Must offer;5\nB2;Logic;40.0;;5\n"


def files(**tables):
    return [
        ("files", (f"{name}.csv", text.encode("cp1252", "replace")))
        for name, text in tables.items()
    ]


def students(campus, *names):
    return "id,points,max_courses\n" + "".join(f"{campus.id(name)},100,2\n" for name in names)


def auction_ids(campus):
    return {auction["id"] for auction in ok(campus.admin("GET", "/v1/auctions"))["auctions"]}


def test_tables_as_people_save_them_become_a_draft_with_its_roster(campus):
    upload = files(courses=COURSES, students=students(campus, "007", "7"))
    made = campus.admin("POST", "/v1/uploads", files=upload, data={"name": "Électifs"})
    auction = RunningAuction(campus, ok(made)["id"])

    assert (made.status_code, made.json()["name"], made.json()["students"]) == (201, "Électifs", 2)
    read = [
        (c["title"], c["seats"], c["status"]) for c in ok(auction.admin("GET", "/setup"))["courses"]
    ]
    assert read == [("Café", 1000, "must_offer"), ("Logic", 40, "negotiable")]
    assert auction.audit()[-1]["detail"] == "From courses.csv and students.csv."


def test_a_preview_stores_nothing_and_says_what_is_left_out(campus):
    before = auction_ids(campus)
    upload = files(
        courses="id,seats,Room colour\nA1,3,red\n",
        students=students(campus, "ann"),
        bids=f"student,courses,points\n{campus.id('ann')},A1,5\n",
    )
    preview = ok(campus.admin("POST", "/v1/uploads/preview", files=upload))

    assert (preview["acceptable"], preview["students"]) == (True, 1)
    assert [source["table"] for source in preview["sources"]] == ["courses", "students", "bids"]
    assert "1 bid" in preview["warnings"][0] and "not imported" in preview["warnings"][0]
    assert "Room colour" in preview["warnings"][1]
    assert auction_ids(campus) == before
    assert campus.admin("POST", "/v1/tokens", json={"student": campus.id("ann")}).status_code == 422


def test_every_problem_is_named_by_row_and_nothing_is_applied(campus):
    before = auction_ids(campus)
    upload = files(
        courses="id,seats\nA1,many\nB2,4\nB2,5\n", students="id,points,max_courses\nx,-1,2\n"
    )
    preview = ok(campus.admin("POST", "/v1/uploads/preview", files=upload))
    refused = campus.admin("POST", "/v1/uploads", files=upload)

    assert not preview["acceptable"]
    rows = {", ".join(problem["place"].split(", ")[:2]) for problem in preview["problems"]}
    assert rows == {"courses.csv, row 2", "courses.csv, row 4", "students.csv, row 2"}
    assert (refused.status_code, refused.json()["errors"]) == (422, preview["problems"])
    assert auction_ids(campus) == before


def test_rules_that_cannot_hold_are_named_in_the_preview(campus):
    upload = files(courses=COURSES, limits="limit,value\nbudget,4\n")
    (problem,) = ok(campus.admin("POST", "/v1/uploads/preview", files=upload))["problems"]
    assert "need 5 of budget, and the limit is 4" in problem["cause"]


def test_a_part_without_a_table_stays_as_it_is(campus):
    sections = [{"seats": 9}]
    setup = {"limits": {"max_offered": 1}, "approval": "final", "antirequisites": [["A1", "Z"]]}
    auction = campus.draft([course("A1", extra_sections=sections)], ["ann"], name="Kept", **setup)
    upload = files(courses=COURSES, settings="setting,value\npricing,clearing\n")
    preview = auction.admin("POST", "/uploads/preview", files=upload)
    assert "Added B2." in ok(preview)["changes"]
    assert len(ok(auction.admin("GET", "/setup"))["courses"]) == 1

    tag = {"If-Match": preview.headers["ETag"]}
    assert ok(auction.admin("POST", "/uploads", files=upload, headers=tag))["students"] == 1
    after = ok(auction.admin("GET", "/setup"))
    assert (after["name"], after["approval"], after["pricing"]) == ("Kept", "final", "clearing")
    assert (after["limits"]["max_offered"], after["antirequisites"]) == (1, [["A1", "Z"]])
    assert [len(each["extra_sections"]) for each in after["courses"]] == [1, 0]
    assert auction.admin("POST", "/uploads", files=upload, headers=tag).status_code == 412


def test_any_one_table_can_be_uploaded_alone(campus):
    courses = [course("A1", uses={"budget": 5}), course("Law and Order")]
    auction = campus.draft(courses, ["ann"], antirequisites=[["A1", "Z"]])
    for table in (
        {"sections": "course,seats\nA1,9\n"},
        {"limits": "limit,value\nbudget,7\ntogether,Law and Order + A1\n"},
        {"students": students(campus, "bob", "cy")},
    ):
        summary = ok(auction.admin("POST", "/uploads", files=files(**table)))
    after = ok(auction.admin("GET", "/setup"))
    assert [len(each["extra_sections"]) for each in after["courses"]] == [1, 0]
    assert after["limits"]["together"] == [["Law and Order", "A1"]]
    assert (after["antirequisites"], summary["students"]) == ([["A1", "Z"]], 2)

    refused = auction.admin("POST", "/uploads", files=files(sections="course,seats\nA2,9\n"))
    assert 'sections.csv, row 2, course: there is no course "A2"' in refused.json()["detail"]


def test_a_column_may_name_a_resource_that_the_auction_limits(campus):
    auction = campus.draft(
        [course("A1", uses={"budget": 5})], [], limits={"resources": {"budget": 9}}
    )
    ok(auction.admin("POST", "/uploads", files=files(courses="id,seats,Budget\nA1,3,8\n")))
    assert ok(auction.admin("GET", "/setup"))["courses"][0]["uses"] == {"budget": 8}


def test_a_class_list_takes_from_the_form_only_what_it_lacks(campus):
    people = f"Student number,Surname,Course limit\n{campus.id('ann')},Müller,2\n"
    upload = files(courses=COURSES, export=people)
    assert (
        'no column "points"' in campus.admin("POST", "/v1/uploads", files=upload).json()["detail"]
    )

    form = {"files": upload, "data": {"points": "500", "max_courses": "4"}}
    preview = ok(campus.admin("POST", "/v1/uploads/preview", **form))
    assert [source["filled_in"] for source in preview["sources"]] == [[], ["points"]]
    auction = RunningAuction(campus, ok(campus.admin("POST", "/v1/uploads", **form))["id"])
    (ann,) = ok(auction.admin("GET", "/students"))["students"]
    assert (ann["name"], ann["points"], ann["max_courses"]) == ("Müller", 500, 2)


@pytest.mark.parametrize(("in_file", "approval"), [("", "final"), ("none", "none")])
def test_the_form_sets_approval_unless_the_files_do(campus, in_file, approval):
    upload = files(courses=COURSES, settings=f"setting,value\napproval,{in_file}\n")
    made = ok(campus.admin("POST", "/v1/uploads", files=upload, data={"approval": "final"}))
    assert ok(RunningAuction(campus, made["id"]).admin("GET", "/setup"))["approval"] == approval


def test_an_auction_file_replaces_the_whole_setup(campus):
    auction = campus.draft([course("A1")], ["ann"], name="Kept", limits={"max_offered": 1})
    upload = [("files", ("saved.txt", json.dumps({"courses": [course("B2")]})))]
    ok(auction.admin("POST", "/uploads", files=upload))
    after = ok(auction.admin("GET", "/setup"))
    assert (after["name"], after["limits"]["max_offered"]) == ("Kept", None)


def test_a_kept_rule_may_not_lose_its_course(campus):
    auction = campus.draft([course("A1"), course("C3")], [], limits={"together": [["A1", "C3"]]})
    preview = ok(auction.admin("POST", "/uploads/preview", files=files(courses=COURSES)))
    assert 'no course "C3"' in preview["problems"][0]["cause"]


def test_a_roster_can_be_uploaded_alone(campus):
    auction = campus.draft([course("A1")], ["ann", "bob"])
    upload = {
        "files": files(class_list=students(campus, "bob", "cy")),
        "data": {"only": "students"},
    }
    changes = ok(auction.admin("POST", "/uploads/preview", **upload))["changes"]
    assert [change.split(":")[0] for change in changes] == [
        f"{verb} 1 student" for verb in ("Added", "Removed", "Changed max courses for")
    ]
    ok(auction.admin("POST", "/uploads", **upload))
    roster = ok(auction.admin("GET", "/students"))["students"]
    assert [entry["id"] for entry in roster] == [campus.id("bob"), campus.id("cy")]


def test_courses_are_not_applied_when_the_roster_is_refused(campus):
    auction = campus.start([course("A1")], ["ann"])
    upload = files(courses=COURSES, students=students(campus, "bob"))
    refused = auction.admin("POST", "/uploads", files=upload)
    assert refused.status_code == 422 and "cannot be removed" in refused.text
    assert len(ok(auction.admin("GET", "/setup"))["courses"]) == 1


@pytest.mark.parametrize("format", ["xlsx", "zip"])
def test_the_template_uploads_as_it_is(campus, format):
    template = campus.admin("GET", "/v1/uploads/template", params={"format": format}).content
    upload = [("files", (f"template.{format}", template))]
    preview = ok(campus.admin("POST", "/v1/uploads/preview", files=upload))
    assert (preview["acceptable"], preview["warnings"], preview["students"]) == (True, [], 2)


def test_a_date_without_a_zone_is_in_the_uploaders(campus):
    upload = files(courses=COURSES, settings="setting,value\nends at,2099-07-01 12:00\n")
    made = ok(campus.admin("POST", "/v1/uploads", files=upload, data={"zone": "Europe/Oslo"}))
    setup = ok(RunningAuction(campus, made["id"]).admin("GET", "/setup"))
    assert setup["schedule"]["ends_at"] == "2099-07-01T10:00:00Z"


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"data": {"name": "x"}}, "files: is required"),
        ({"data": {"files": "not a file"}}, "files"),
        ({"files": files(courses=COURSES) * 2}, "courses.csv: is given twice"),
        ({"files": files(courses=COURSES), "data": {"zone": "Oslo/Europe"}}, "no time zone"),
        ({"files": files(courses=COURSES), "data": {"points": "lots"}}, "points: must be a whole"),
        ({"files": files(courses=COURSES), "data": {"nmae": "x"}}, 'Did you mean "name"'),
        ({"files": [("files", ("courses.xlsx", b"PK\x03\x04 cut short"))]}, "courses.xlsx"),
    ],
)
def test_a_bad_upload_is_refused_with_its_cause(campus, request_, cause):
    refused = campus.admin("POST", "/v1/uploads", **request_)
    assert refused.status_code == 422 and cause in refused.json()["detail"]
