"""A clean auction as tables, to be changed in one way at a time."""

from coursebid_shared.files import preview

CLEAN = {
    "courses": (
        "id,title,status,seats,min_enrolment,meets,prerequisites,uses:budget\n"
        "CS301,Databases,must_offer,40,8,Tue 13:00-14:15 + Thu 13:00-14:15,CS201,12000\n"
        "CS302,Café Society,negotiable,25,,,,9000\n"
    ),
    "students": "id,points,max_courses,passed\n007,1000,4,CS201 + MA102\n7,500,2,\n",
    "bids": "student,courses,points,group\n007,CS301 + CS302,400,x\n007,CS302,150,x\n7,CS302,0,\n",
    "limits": "limit,value\nmax_offered,5\nbudget,150000\n",
}


def files(**changes):
    tables = {name: text for name, text in (CLEAN | changes).items() if text is not None}
    return {f"{name}.csv": t if isinstance(t, bytes) else t.encode() for name, t in tables.items()}


def read(**changes):
    return preview(files(**changes))


def problems(previewed):
    return [str(problem) for problem in previewed.problems]


def content(previewed):
    assert problems(previewed) == []
    return previewed.setup, previewed.students
