"""`tvar serve`, as a client on the loopback address sees it."""

import contextlib
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, permutations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import NUMERALS, ROOT, run_tvar

import tvar
from tvar._service import limits

pytest.importorskip("fastapi")
pytest.importorskip("uvicorn")
httpx = pytest.importorskip("httpx")

JSON = {"Content-Type": "application/json"}
# Every word is new and misspelt, and each needs a search for suggestions.
GIBBERISH = ["".join(letters) for letters in islice(permutations("aeoukrstnl", 8), 0, 900_000, 11)]
ENDLESS = [" ".join(GIBBERISH[i : i + 10_000]) for i in range(0, 80_000, 10_000)]


@contextlib.contextmanager
def serving(*arguments, **options):
    """The process and its URL."""
    command = [sys.executable, "-m", "tvar", "serve", "--port", "0", *arguments]
    options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process, process.stdout.readline().split()[-1]
        finally:
            process.terminate()


def client_of(url):
    return httpx.Client(base_url=url, trust_env=False, timeout=120)


def children_of(process):
    listing = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    if not listing.exists():
        pytest.skip("this system does not list the children of a process")
    return list(map(int, listing.read_text().split()))


def add_package_without_guesser(path):
    """The Russian numerals as the language xx, for a service that is started in `path`."""
    (path / "tvar_xx").mkdir()
    shutil.copy(NUMERALS, path / "tvar_xx" / "xx.fst")
    (path / "tvar_xx-1.dist-info").mkdir()
    (path / "tvar_xx-1.dist-info" / "METADATA").write_text("Name: tvar-xx\nVersion: 1\n")
    (path / "tvar_xx-1.dist-info" / "entry_points.txt").write_text("[tvar.languages]\nxx = tvar_xx")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The working directory of the service, with a language in it that `tvar.load` would open."""
    path = tmp_path_factory.mktemp("service")
    for name in "private", "private.fst":
        shutil.copy(NUMERALS, path / name)
    add_package_without_guesser(path)
    return path


@pytest.fixture(scope="module")
def client(folder):
    with serving(cwd=folder) as (_, url), client_of(url) as client:
        yield client


def results(client, operation, *items, **options):
    response = client.post(operation, json={"items": items, **options})
    assert response.status_code == 200, response.text
    return response.json()["results"]


@pytest.mark.parametrize(
    ("operation", "items", "options", "expected"),
    [
        ("lemmatize", ["psů", "xqzt", "šla"], {}, ["pes", "xqzt", "jít"]),
        ("lemmatize", [], {}, []),
        ("lemmatize", ["medveda"], {"ignore_diacritics": True}, ["medvěd"]),
        ("lemmatize", ["Kitamurou"], {"guess": True}, ["Kitamura"]),
        ("lemmatize", ["пяти"], {"lang": "ru"}, ["пять"]),
        ("conjugate", ["bát se"], {"feats": "Mood=Cnd|Person=1|Gender=Fem"}, ["bála bych se"]),
        ("join", [["v", "Všetatech"], ["v", "Brně"]], {}, ["ve Všetatech", "v Brně"]),
        ("check", ["mlýn", "mlín", "Xqzt"], {"personal": ["Xqzt"]}, [True, False, True]),
        ("check", ["dobrej"], {}, [False]),
        ("check", ["dobrej"], {"allow_spoken": True}, [True]),
        ("add_diacritics", ["Zitra bude prset."], {}, ["Zítra bude pršet."]),
        ("spell_number", [21, "4.", -3], {}, ["dvacet jedna", "čtvrtý", "minus tři"]),
        ("spell_number", [0.5], {}, ["nula celá pět desetin"]),
        ("spell_number", [3], {"kind": "ordinal", "feats": {"Case": "Gen"}}, ["třetího"]),
        ("spell_number", [120], {"joined": True}, ["stodvacet"]),
        ("spell_number", [40], {"lang": "ru"}, ["сорок"]),
        ("parse_number", ["sto dva"], {}, [{"value": 102, "exact": "102"}]),
        ("parse_number", ["tři čtvrtiny"], {}, [{"value": 0.75, "exact": "3/4"}]),
        ("parse_number", ["0,0000001"], {}, [{"value": 1e-7, "exact": "0.0000001"}]),
        ("count_noun", [1, 2, 5], {"noun": "koruna"}, ["1 koruna", "2 koruny", "5 korun"]),
        ("count_noun", [2], {"noun": "pes", "feats": "Case=Dat", "words": True}, ["dvěma psům"]),
        ("count_noun", [5], {"noun": "km", "in_full": True}, ["pět kilometrů"]),
        ("verbalize", ["Mám 25 knih."], {}, ["Mám dvacet pět knih."]),
        ("verbalize", ["Mám 25 knih."], {"style": ["inverted"]}, ["Mám pětadvacet knih."]),
        ("verbalize", ["mám dvacet pět knih"], {"inverse": True}, ["mám 25 knih"]),
        ("terms", ["damske boty"], {}, [[["damsky"], ["bota"]]]),
    ],
)
def test_plain_results(client, operation, items, options, expected):
    assert results(client, operation, *items, **options) == expected


def test_readings_have_segments_and_tags_when_asked(client):
    feats = {"Case": "Gen", "Gender": "Fem", "Number": "Plur"}
    reading = {"form": "matek", "lemma": "matka", "pos": "NOUN", "feats": feats, "guessed": False}
    segments = {"base": "mat", "intersegment": "ek", "ending": ""}
    assert results(client, "analyze", "matek", "xqzt") == [[reading], []]
    assert results(client, "analyze", "matek", segments=True, tagset="prague") == [
        [reading | {"segments": segments, "tag": "NNFP2-----A----"}]
    ]


def test_segments_of_decomposed_and_unaccented_words_and_of_guesses(client):
    decomposed = unicodedata.normalize("NFD", "ženám")
    segments = {"base": "žen", "intersegment": "", "ending": "ám"}
    assert results(client, "analyze", decomposed, segments=True)[0][0]["segments"] == segments
    [[found, *_]] = results(client, "analyze", "zenam", segments=True, ignore_diacritics=True)
    assert found["segments"] == segments
    [[guess, *_]] = results(client, "analyze", "glorperek", segments=True, guess=True)
    assert guess["guessed"] and "segments" not in guess


def test_forms(client):
    generated = results(client, "generate", "pes", "ruka", feats="Case=Loc|Number=Sing", pos="NOUN")
    assert [{form["form"] for form in forms} for forms in generated] == [{"psovi", "psu"}, {"ruce"}]
    simple, compound = (
        {form["form"] for form in results(client, "paradigm", "nést", compound=compound)[0]}
        for compound in (False, True)
    )
    assert "nesu" in simple and "nesl jsem" in compound - simple


def test_tables(client):
    [[word], unknown] = results(client, "tables", "žena", "xqzt")
    [table] = word["tables"]
    assert (word["feats"], table["headings"], unknown) == ({"Gender": "Fem"}, ["Sing", "Plur"], [])
    assert [row["label"] for row in table["rows"]][::3] == ["Nom", "Acc", "Ins"]
    assert table["rows"][-1]["cells"] == [
        [{"form": "ženou", "marked": False}],
        [{"form": "ženami", "marked": False}, {"form": "ženama", "marked": True}],
    ]


def test_inflection(client):
    [name] = results(client, "inflect", "Karel Daněk", feats="Case=Voc", kind="man")
    assert (name["text"], name["sure"], name["feats"]["Case"]) == ("Karle Daňku", True, "Voc")


def test_tagging(client):
    [tagged] = results(client, "tag", ["Vidím", "ženu", "."])
    assert [word["lemma"] for word in tagged] == ["vidět", "žena", "."]
    [[first, second]] = results(client, "annotate", "Spím. Chci, abys šel.")
    assert [(token["start"], token["end"]) for token in first] == [(0, 4), (4, 5)]
    assert [word["lemma"] for word in second[2]["words"]] == ["aby", "být"]


def test_spelling(client):
    wrong, right = results(client, "suggest", "mlín", "mlýn")
    assert (wrong[0], right) == ("mlýn", [])
    [[finding]] = results(client, "proofread", "Starý mlín stojí.")
    assert (finding["start"], finding["end"], finding["suggestions"][0]) == (6, 10, "mlýn")


def test_families(client):
    [links] = results(client, "nest", "ledovec")
    assert ("led", "ledový") in [(link["base"], link["derived"]) for link in links]


def test_a_batch_of_many_turns_keeps_its_order_and_names_the_item_at_fault(client, cs):
    words = GIBBERISH[:100]
    assert results(client, "suggest", *words) == [list(cs.suggest(word)) for word in words]
    numbers = [tvar.spell_number(10**20 // 7 + n) for n in range(limits.MOST_ITEMS - 1)]
    assert client.post("parse_number", json={"items": [*numbers, "pes"]}).json() == {
        "error": "'pes' is not a number in 'cs'",
        "item": len(numbers),
    }


def test_languages(client):
    assert client.get("languages").json() == {
        "languages": [*tvar.languages(), "xx"],
        "default": "cs",
    }


@pytest.mark.parametrize("operation", ["analyze", "parse_number"])
def test_a_client_names_no_file(client, folder, operation):
    for lang in ["private", "private.fst", "./private", str(folder / "private.fst"), "", "cs\0"]:
        response = client.post(operation, json={"items": ["пять"], "lang": lang})
        assert response.status_code == 422
        assert response.json()["error"].startswith("unknown language")


def test_an_error_names_no_folder_of_the_server(client):
    response = client.post("analyze", json={"items": ["xqzt"], "lang": "xx", "guess": True})
    assert response.status_code == 422
    assert "cannot guess" in response.text and os.sep not in response.json()["error"]


@pytest.mark.parametrize(
    ("operation", "body", "status", "cause"),
    [
        ("analyze", b"", 422, "the body is missing"),
        ("analyze", b"[]", 422, "the body must be an object"),
        ("analyze", b"{}", 422, "items is missing"),
        ("analyze", b'{"items": [', 400, "malformed JSON"),
        ("analyze", b'{"items": ["\x9eena"]}', 400, "not UTF-8"),
        pytest.param("analyze", b"[" * 500_000, 400, "nested too deeply", id="nested"),
        ("analyze", b'{"words": ["pes"]}', 422, "unknown field 'words'"),
        ("analyze", b'{"items": [], "extra": "a.tvar"}', 422, "unknown field 'extra'"),
        ("analyze", b'{"items": "pes"}', 422, "items must be a list"),
        ("analyze", b'{"items": ["pes", 1]}', 422, "items[1] must be a string"),
        ("analyze", b'{"items": [], "guess": "yes"}', 422, "guess must be true or false"),
        ("analyze", rb'{"items": ["a\ud800"]}', 422, "items[0] has a lone surrogate"),
        ("analyze", rb'{"items": [], "lang": "\ud800"}', 422, "lang has a lone surrogate"),
        ("analyze", rb'{"items": [], "\ud800": 1}', 422, "lone surrogate"),
        ("analyze", b'{"items": ["pes"], "tagset": "penn"}', 422, "no tagset 'penn'"),
        ("tag", b'{"items": ["pes"]}', 422, "items[0] must be a list"),
        ("tag", rb'{"items": [["a", "\udc00"]]}', 422, "items[0][1] has a lone surrogate"),
        ("generate", b'{"items": ["pes"], "feats": "Case=Abl"}', 422, "value of Case 'Abl'"),
        ("generate", b'{"items": [], "feats": 2}', 422, "feats must be a string or an object"),
        ("generate", b'{"items": [], "feats": {"Case": 2}}', 422, "each value of feats must be"),
        ("generate", rb'{"items": [], "feats": {"\ud800": "a"}}', 422, "lone surrogate"),
        ("conjugate", b'{"items": ["xqzt"]}', 422, "unknown verb"),
        ("spell_number", b'{"items": [true]}', 422, "items[0] must be a number or a string"),
        ("spell_number", b'{"items": [NaN]}', 422, "finite"),
        ("spell_number", b'{"items": [1e999]}', 422, "finite"),
        ("verbalize", b'{"items": ["1"], "style": "loud"}', 422, "loud"),
        ("verbalize", b'{"items": [], "style": [1]}', 422, "style[0] must be a string"),
        ("analyse", b"{}", 404, "there is no '/analyse'"),
        ("languages", b"{}", 405, "use GET"),
    ],
)
def test_a_bad_request_gets_its_cause(client, operation, body, status, cause):
    response = client.post(operation, content=body, headers=JSON)
    assert response.status_code == status
    assert cause in response.json()["error"]


def test_a_body_must_say_that_it_is_json(client):
    response = client.post("analyze", content=b'{"items": []}')
    assert response.status_code == 415 and "application/json" in response.json()["error"]


@pytest.mark.parametrize(
    ("operation", "items", "cause"),
    [
        ("analyze", ["a"] * (limits.MOST_ITEMS + 1), "items has over 1,000 items"),
        ("tag", [["a"] * (limits.MOST_ITEMS + 1)], "items[0] has over 1,000 items"),
        ("inflect", ["a" * (limits.LONGEST_PHRASE + 1)], "items[0] has over 1,000 characters"),
        ("spell_number", ["1" * (limits.LONGEST_PHRASE + 1)], "items[0] has over 1,000 characters"),
        ("annotate", ["a" * (limits.LONGEST_TEXT + 1)], "items[0] has over 100,000 characters"),
        ("annotate", ["a" * limits.LONGEST_TEXT] * 11, "the body is over"),
        ("paradigm", ["dobrý"] * limits.MOST_ITEMS, "the answer is over"),
    ],
)
def test_too_much(client, operation, items, cause):
    response = client.post(operation, json={"items": items})
    assert response.status_code == 413 and cause in response.json()["error"]


def test_too_many_fields(client):
    fields = dict.fromkeys(map(str, range(limits.MOST_FIELDS + 1)), "a")
    for body in fields, {"items": [], "feats": fields}:
        response = client.post("generate", json=body)
        assert response.status_code == 413 and "over 100 fields" in response.json()["error"]


@pytest.mark.parametrize("chunked", [False, True])
def test_a_large_body_is_refused_before_it_ends(client, chunked):
    size = limits.LARGEST_BODY + 1
    rest = b"Content-Length: %d\r\n\r\n" % size
    if chunked:
        rest = b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%b\r\n" % (size, b" " * size)
    with socket.create_connection((client.base_url.host, client.base_url.port), 60) as connection:
        connection.sendall(b"POST /analyze HTTP/1.1\r\nHost: localhost\r\n" + rest)
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


def test_a_small_chunked_body_is_read(client):
    response = client.post("lemmatize", content=iter([b'{"items":', b'["psi"]}']), headers=JSON)
    assert response.json() == {"results": ["pes"]}


@pytest.fixture(scope="module")
def description(client):
    return client.get("openapi.json").json()


def schema_of(description, part):
    name = part["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
    return description["components"]["schemas"][name]


def operations_in(description):
    return {path: entry["post"] for path, entry in description["paths"].items() if "post" in entry}


def test_every_operation_is_described_and_in_the_manual(client, description):
    manual = (ROOT / "docs" / "service.md").read_text("utf-8")
    for path, operation in operations_in(description).items():
        fields = schema_of(description, operation["requestBody"])["properties"]
        answer = schema_of(description, operation["responses"]["200"])["properties"]
        assert fields["items"]["items"] and answer["results"]["items"] and operation["description"]
        assert "error" in schema_of(description, operation["responses"]["422"])["properties"]
        [row] = [line for line in manual.splitlines() if line.startswith(f"| `{path}`")]
        assert [name for name in fields.keys() - {"items", "lang"} if f"`{name}`" not in row] == []
    assert "lemma" in description["components"]["schemas"]["Reading"]["required"]
    assert [client.get(path).status_code for path in ("docs", "redoc")] == [404, 404]


def values_of(schema):
    """Values of the right type, some of which mean something."""
    if "anyOf" in schema:
        return st.one_of(*map(values_of, schema["anyOf"]))
    likely = ["pes", "být", "пять", "5", "1/0", "1,5", "Case", "Gen", "Case=Gen", "NOUN", "", " "]
    strings = st.sampled_from(likely) | st.text(st.characters(), max_size=12)
    if schema["type"] == "array":
        return st.lists(values_of(schema["items"]), min_size=1, max_size=3)
    return {
        "string": strings,
        "object": st.dictionaries(strings, strings, max_size=2),
        "integer": st.integers(),
        "number": st.floats(),
        "boolean": st.booleans(),
        "null": st.none(),
    }[schema["type"]]


@settings(max_examples=400)
@given(data=st.data())
def test_no_request_is_the_servers_fault(client, description, data):
    operations = operations_in(description)
    path = data.draw(st.sampled_from(sorted(operations)))
    schema = schema_of(description, operations[path]["requestBody"])
    optional = {name: values_of(field) for name, field in schema["properties"].items()}
    optional["lang"] = st.sampled_from(["cs", "ru"])
    required = {name: optional.pop(name) for name in schema["required"]}
    body = data.draw(st.fixed_dictionaries(required, optional=optional))
    response = client.post(path, content=json.dumps(body), headers=JSON)
    assert response.status_code in (200, 422), response.text


def test_slow_requests_are_stopped_and_others_are_answered_meanwhile():
    with serving("--workers", "2", "--time-limit", "2") as (_, url), client_of(url) as client:
        with ThreadPoolExecutor() as threads:
            slow = [
                threads.submit(client.post, "proofread", json={"items": ENDLESS}) for _ in range(2)
            ]
            # These outlast the sending of the slow ones.
            for _ in range(50):
                assert results(client, "lemmatize", "psi") == ["pes"]
            assert not any(request.done() for request in slow)
        for request in slow:
            assert request.result().status_code == 413
            assert "over 2 s of work" in request.result().json()["error"]
        assert results(client, "proofread", "pes " * 300) == [[]]


def test_batches_take_turns_with_a_small_request():
    server = serving("--workers", "1", "--time-limit", "60")
    with server as (_, url), client_of(url) as client, ThreadPoolExecutor() as threads:
        batch = threads.submit(results, client, "suggest", *GIBBERISH[: limits.MOST_ITEMS])
        for _ in range(10):
            assert results(client, "lemmatize", "psi") == ["pes"]
        assert not batch.done()
        assert len(batch.result()) == limits.MOST_ITEMS


def test_a_worker_that_ends_is_replaced():
    with serving("--workers", "1") as (process, url), client_of(url) as client:
        [worker] = children_of(process)
        os.kill(worker, signal.SIGKILL)
        assert client.post("lemmatize", json={"items": ["psi"]}).status_code in (200, 503)
        assert results(client, "lemmatize", "psi") == ["pes"]


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -15)])
def test_it_is_on_the_loopback_address_and_ends_quietly_with_its_workers(stop, status):
    with serving("--workers", "1", stderr=subprocess.PIPE) as (process, url):
        assert url.startswith("http://127.0.0.1:") and not url.endswith(":0/")
        with client_of(url) as client:
            assert results(client, "lemmatize", "psi") == ["pes"]
        [worker] = children_of(process)
        process.send_signal(stop)
        assert (process.wait(), process.stderr.read()) == (status, "")
        assert not Path(f"/proc/{worker}").exists()


def test_a_port_in_use(client):
    status, _, error = run_tvar("serve", "--port", client.base_url.port)
    assert status == 2 and error.startswith("tvar: cannot listen on") and error.count("\n") == 1


@pytest.mark.parametrize(
    ("option", "value"), [("--port", 65536), ("--workers", 0), ("--time-limit", "nan")]
)
def test_a_bad_option(option, value):
    status, _, error = run_tvar("serve", option, value)
    assert status == 2 and error.startswith(f"tvar: {option} must be")


def test_without_the_extra():
    program = "import sys; sys.modules['fastapi'] = None; from tvar._cli.main import main; "
    done = subprocess.run(
        [sys.executable, "-c", program + "sys.exit(main(['serve']))"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 2 and "tvar[serve]" in done.stderr and done.stderr.count("\n") == 1
