# GerryChain's ReCom in short bursts, each from the best plan so far, as a command for Deslinde.
import json, random, sys
from gerrychain import GeographicPartition, Graph
from gerrychain.proposals import recom
from gerrychain.tree import bipartition_tree
from gerrychain.updaters import Tally

request_path, graph_path, plan_path = sys.argv[-3:]
with open(request_path) as file:
    request = json.load(file)
random.seed(request["seed"])
given, f, mean = request["parameters"], request["objective"], request["population"]["mean"]


def cost(plan):
    total = 0
    for district, people in plan["population"].items():
        c1 = abs((people / mean - 1) / f["tolerance"]) ** f["a"]
        c2 = (f["k"] * plan["perimeter"][district] / plan["area"][district] ** 0.5 - 1) / 2
        total += c1 + f["range_penalty"] * max(0, c1 - 1) + f["compactness_weight"] * c2
    return total


def split(graph, pop_target, epsilon, **options):
    # Halve the two districts' own people, since a territorial set may lie far from the state's mean.
    half = sum(graph.nodes[node]["population"] for node in graph) / 2
    return bipartition_tree(graph, pop_target=half, epsilon=given["epsilon"], max_attempts=20, **options)


best = plan = GeographicPartition(Graph.from_json(graph_path), "district", {"population": Tally("population")})
lowest, evaluations = cost(best), 1
for step in range(given["steps"] if best["cut_edges"] else 0):
    try:
        plan = recom(plan if step % given["burst"] else best, "population", mean, 1, method=split)
    except RuntimeError:  # No tree had a balanced cut.
        continue
    evaluations += 1
    if cost(plan) < lowest:
        best, lowest = plan, cost(plan)

with open(plan_path, "w") as file:
    json.dump({"plan": dict(best.assignment), "evaluations": evaluations}, file)
