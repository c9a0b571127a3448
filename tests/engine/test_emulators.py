import csv
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import schemes
from schemes.arrays import ints
from schemes.drawing import with_drawing
from schemes.emulators.methods import build
from schemes.emulators.monge import monge_emulator, monge_form
from schemes.emulators.story import EmulatorStory
from schemes.families.catalog import generate
from tests.support import random_plane_graph


def assert_emulates(emulator, graph, terminals):
    g = graph if isinstance(graph, nx.Graph) else graph.to_networkx()
    assert all(isinstance(weight, int) and weight >= 0 for _, _, weight in emulator.edges(data="weight"))
    for u in terminals:
        truth, found = nx.shortest_path_length(g, u), nx.single_source_dijkstra_path_length(emulator, u)
        assert [found.get(v) for v in terminals] == [truth.get(v) for v in terminals]


def graphs():
    yield from (generate("holes", {"seed": seed, "drop": 0.1 * seed}, 260) for seed in range(1, 4))
    yield from (generate("delaunay", {"seed": seed}, 300) for seed in range(2))
    yield from (
        generate("subdivided-grid", {"parts": 2}, 250),
        generate("tube", {"around": 5, "rings": 14}),
        generate("tree"),
    )
    yield from (random_plane_graph(seed, 150) for seed in range(5))


@pytest.mark.parametrize("method", ["slices", "clique", "smallest"])
def test_exact_on_any_terminals(method):
    for seed, graph in enumerate(graphs()):
        for width in (1, 2, None) if method == "slices" else (None,):
            terminals = random.Random(f"{seed}{width}").sample(graph.names, 4 + 2 * seed)
            assert_emulates(schemes.emulate(graph, terminals, method, width), graph, terminals)


def test_exact_on_a_face_or_a_part_of_it():
    for graph in graphs():
        faces = graph.embedding.faces
        for face in np.argsort(faces.sizes)[-2:]:
            names = [graph.names[v] for v in graph.ports.head[faces[face]]]
            for terminals in (names, names[::3]):
                assert_emulates(schemes.emulate(graph, terminals, "face"), graph, terminals)


def test_a_narrow_width_reaches_many_slices_holes_and_eliminations():
    graph = generate("delaunay", n=900)
    emulator = build(graph, np.arange(0, 900, 9), "slices", 1)
    assert emulator.log.slices >= 8 and len(emulator.log.holes) > emulator.log.eliminated >= 7
    assert len(emulator.log.holes) >= emulator.log.slices + 3, "some slices have several holes"
    assert_emulates(emulator.to_networkx(), graph, graph.names[::9])


def rings(*sizes):
    return nx.union_all(nx.cycle_graph([(ring, i) for i in range(size)]) for ring, size in enumerate(sizes))


def test_a_short_cut_around_the_outside_of_a_hole():
    g = rings(12, 12)
    g.add_edges_from([((0, 0), (1, 0)), ("s", (1, 0)), ("t", (1, 6)), ("x", (1, 0)), ("x", (1, 6))])
    assert nx.shortest_path_length(g, "s", "t") == 4
    for graph in every_outer_face(g):
        for width in (1, 2, 3):
            assert_emulates(schemes.emulate(graph, ["s", "t"], "slices", width), g, ["s", "t"])


def test_a_short_cut_through_a_hole_without_terminals():
    g = rings(32, 32, 32)
    g.add_edges_from(
        [((ring, i), (ring + 1, i)) for ring in (0, 1) for i in range(0, 32, 4)] + [((2, 0), (2, 16))]
    )
    terminals = [(0, 1), (0, 17)]
    assert nx.shortest_path_length(g, *terminals) == 7
    for graph in every_outer_face(g):
        assert_emulates(schemes.emulate(graph, terminals, "slices", 1), g, terminals)


def every_outer_face(g):
    graph = schemes.from_networkx(g)
    return [replace(graph, rotation=graph.ports, outside=face[:1]) for face in graph.embedding.faces]


@given(st.integers(1, 9), st.integers(1, 9), st.randoms(use_true_random=False))
def test_lemmas_1_and_2_on_random_unit_monge_matrices(rows, columns, chance):
    steps = [sorted(chance.choices((-1, 0, 1), k=columns)) for _ in range(rows - 1)]
    matrix = np.cumsum([[chance.randrange(10, 30) for _ in range(columns)], *steps], axis=0)
    form, dag = monge_form(matrix), nx.DiGraph()
    dag.add_weighted_edges_from(monge_emulator(form).arcs)
    for x, y in np.ndindex(rows, columns):
        assert nx.dijkstra_path_length(dag, x, rows + y) == form.entry(x, y) == matrix[x, y]
    assert min(weight for _, _, weight in dag.edges(data="weight")) >= 0


@pytest.mark.parametrize(
    ("second_row", "cause"), [([2, 2, 2], "larger on the left"), ([1, 2, 6], "more than 1")]
)
def test_a_matrix_that_is_not_unit_monge_is_refused_with_four_entries(second_row, cause):
    with pytest.raises(schemes.InputError, match=rf"(M\[\d, \d\] = \d, ){{4}}.*{cause}"):
        monge_form(ints([[1, 2, 3], second_row]))


def test_the_boundary_of_a_large_grid():
    graph = generate("grid", n=257**2)
    boundary = np.flatnonzero(graph.adjacency.degrees < 4)
    emulator, points = build(graph, boundary, "face"), graph.positions[boundary]
    assert len(boundary) == 1024 and len(emulator.arcs) <= 30_000
    assert np.array_equal(emulator.distances(), np.abs(points[:, None] - points).sum(axis=2))


def test_odd_terminals_and_graphs():
    path, k6 = nx.path_graph(["a", "inner0", "c", "d"]), nx.complete_graph(6)
    for method in ("smallest", "face", "slices", "clique"):
        assert list(schemes.emulate(path, ["c"], method)) == ["c"]
        assert_emulates(schemes.emulate(path, ["a", "d", "a", "inner0"], method), path, ["a", "d", "inner0"])
    assert schemes.emulate(k6, [0, 1, 2]).graph["method"] == "clique"
    for arguments, error, cause in (
        ((path, ["z"]), schemes.InputError, "no vertex 'z'"),
        ((path, []), schemes.InputError, "at least one"),
        ((k6, [0, 1], "slices"), schemes.NotApplicable, "planar"),
        ((nx.complete_graph(4), range(4), "face"), schemes.NotApplicable, "one face"),
    ):
        with pytest.raises(error, match=cause):
            schemes.emulate(*arguments)


@pytest.mark.parametrize("method", ["face", "slices", "clique"])
def test_every_step(method):
    graph = with_drawing(generate("grid", n=100))
    terminals = np.flatnonzero(graph.adjacency.degrees < 4) if method == "face" else np.arange(3, 100, 8)
    story = EmulatorStory(build(graph, terminals, method, 1))
    assert all(plan.make().caption for plan in story.steps())
    assert all(
        "In the emulator" in story.query_step(int(terminals[1]), int(v)).caption for v in terminals[2::2]
    )


def test_the_command(run, tmp_path):
    (tmp_path / "ring.csv").write_text(
        "from,to\n" + "".join(f"v{i},v{i + 1}\n" for i in range(9)) + "v9,=1+1\n=1+1,v0\n"
    )
    common = "emulate", tmp_path / "ring.csv", "--terminals", "v2", "v6,=1+1"
    status, output, _ = run(*common, "-o", tmp_path / "small.graphml", "--distances", tmp_path / "d.csv")
    assert status == 0 and "arcs: 6" in output
    assert nx.read_graphml(tmp_path / "small.graphml")["v2"]["=1+1"]["weight"] == 3
    assert list(csv.reader((tmp_path / "d.csv").read_text().splitlines()))[3] == ["'=1+1", "3", "4", "0"]
    assert run(*common, "--method", "slices", "-o", tmp_path / "small.gr")[0] == 0
    assert schemes.read(tmp_path / "small.gr").n >= 3
