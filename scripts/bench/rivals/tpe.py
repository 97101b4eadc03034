# Optuna's TPE as a rival of `tune`. See tune-ranges.js for the arguments and the lines that it exchanges.
import sys

import optuna

seed, budget, instances = map(int, sys.argv[1:4])
parameters = [argument.split() for argument in sys.argv[4:]]


def suggest(trial, name, kind, scale, _default, *values):
    if kind == "c":
        return trial.suggest_categorical(name, values)
    if kind == "i":
        return trial.suggest_int(name, *map(int, values), log=scale == "log")
    return trial.suggest_float(name, *map(float, values), log=scale == "log")


def objective(trial):
    values = [suggest(trial, *parameter) for parameter in parameters]
    total = 0
    for instance in range(instances):
        print("trial", instance, trial.number, *values, flush=True)
        total += float(input())
    return total / instances


optuna.logging.set_verbosity(optuna.logging.ERROR)
study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
study.enqueue_trial({name: {"c": str, "i": int, "r": float}[kind](start) for name, kind, _, start, *_ in parameters})
study.optimize(objective, n_trials=budget // instances)
print("winner", *(study.best_params[name] for name, *_ in parameters))
