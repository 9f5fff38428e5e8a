"""Outcomes as Markdown: a row for each case and variant, then a row for each variant."""

import math
from statistics import mean, median, variance

from .model import Case, Outcome, references

FIGURES = ["Mean gap", "Standard error", "Median gap", "Worst gap", "Matched", "Beaten",
           "Median s to match", "First solution s", "Mean s", "Peak MB", "Waiting", "Above bound",
           "Worst above bound", "Mean longest"]


def markdown(rows: list[list[str]]) -> str:
    ruled = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "".join(f"| {' | '.join(row)} |\n" for row in ruled)


def standard_error(runs: list[Outcome], gaps: list[float]) -> str:
    """Of the mean gap, from the spread between the seeds of each case."""
    by_case = [[gap for run, gap in zip(runs, gaps) if run.case == case]
               for case in {run.case for run in runs}]
    if min(map(len, by_case)) < 2:
        return ""
    return f"{math.sqrt(sum(variance(own) / len(own) for own in by_case)) / len(by_case):.3%}"


def figures(runs: list[Outcome], reference: dict[Case, float]) -> list[str]:
    gaps = [run.longest / reference[run.case] - 1 for run in runs]
    to_match = median(run.seconds_to_match() for run in runs)
    above = [run.longest / run.lower_bound - 1 for run in runs if run.lower_bound > 0]
    return [f"{mean(gaps):+.3%}", standard_error(runs, gaps), f"{median(gaps):+.3%}",
            f"{max(gaps):+.3%}",
            f"{sum(run.case.is_matched_by(run.longest) for run in runs)}/{len(runs)}",
            str(sum(run.case.is_beaten_by(run.longest) for run in runs)),
            f"{to_match:.2f}" if math.isfinite(to_match) else "",
            f"{max(run.curve[0][0] for run in runs):.2f}",
            f"{mean(run.seconds for run in runs):.1f}", f"{max(run.megabytes for run in runs):.0f}",
            f"{mean(run.waiting_share for run in runs):.1%}", f"{mean(above):.1%}" if above else "",
            f"{max(above):.1%}" if above else "", f"{mean(run.longest for run in runs):.6g}"]


def twin_table(outcomes: list[Outcome]) -> str:
    """How far each job lies above its twin, in the same variant."""
    rows = [["Job", "Variant", "Above its twin", "Standard error", "Bound over its twin's"]]
    for case, variant in dict.fromkeys((run.case, run.variant) for run in outcomes):
        own, plain = ([run for run in outcomes if (run.case, run.variant) == (of, variant)]
                      for of in (case, case.twin))
        if plain:
            scale = mean(run.longest for run in plain)
            spreads = [variance(run.longest for run in runs) / len(runs) if len(runs) > 1
                       else math.nan for runs in (own, plain)]
            bounds = [mean(run.lower_bound for run in runs) for runs in (own, plain)]
            rows.append([case.name, variant, f"{mean(run.longest for run in own) / scale - 1:+.2%}",
                         f"{math.sqrt(sum(spreads)) / scale:.2%}", f"{bounds[0] / bounds[1]:.3f}"])
    return f"\n{markdown(rows)}" if len(rows) > 1 else ""


def tables(outcomes: list[Outcome]) -> str:
    reference = references(outcomes)
    cases = [["Case", "Variant", "Reference", "Best", *FIGURES]]
    for case, variant in dict.fromkeys((run.case, run.variant) for run in outcomes):
        runs = [run for run in outcomes if (run.case, run.variant) == (case, variant)]
        cases.append([case.name, variant, case.best_known or f"{reference[case]:.2f}",
                      f"{min(run.longest for run in runs):.2f}", *figures(runs, reference)])
    variants = [["Variant", *FIGURES]]
    for variant in dict.fromkeys(run.variant for run in outcomes):
        runs = [run for run in outcomes if run.variant == variant]
        variants.append([variant, *figures(runs, reference)])
    return f"{markdown(cases)}\n{markdown(variants)}{twin_table(outcomes)}"
