"""From the rows of contact tables to one contact per pair, with a chance as its weight."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Floats, Ints, distinct
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.identities import Identities
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.apply.pairs import Pairs
from plci_core.formats.apply.weights import CHANCES, read_weights
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.context import Context
from plci_core.network.calibration import calibrated
from plci_core.network.edges import Edges, merge_repeats

CONTACT = Fate("with a contact", "with contacts")
SELF_LOOP = Fate("with one person at both ends", "with one person at both ends", used=False)
WEIGHT_0 = Fate("of weight 0", "of weight 0", used=False)
NO_CONTACT = Fate("without a contact", "without a contact", used=False)


def positions(texts: Sequence[str], position: Mapping[str, int]) -> Ints:
    return np.fromiter(map(position.__getitem__, texts), np.int64, len(texts))


def read_contacts(tables: Sequence[Pairs], identities: Identities, context: Context) -> Edges:
    position, people = identities.position, len(identities.ids)
    logs = [_without_nobody(_who_met(pairs), identities.nobody) for pairs in tables]
    parts = [(pairs, _edges(pairs, position, context)) for pairs in logs if pairs.source]
    for pairs in tables:
        pairs.table.account.mark(np.arange(len(pairs.table.sheet)), NO_CONTACT)
    if not parts:
        return Edges.of()
    kinds = {pairs.table.setting("weights") in CHANCES: pairs.table.name for pairs, _ in parts}
    if len(kinds) > 1:
        raise PlciError(
            f"The weights of {kinds[True]} look like probabilities, but those of {kinds[False]} do "
            "not. Give them the same kind of weight, or set the weights option to amounts."
        )
    rows = _without_loops_and_zeros(stacked([edges for _, edges in parts]), people, context)
    timed = any(pairs.column("time") is not None for pairs, _ in parts)
    contacts = _one_per_pair(rows, people, True in kinds, timed, context)
    if True in kinds or not len(contacts):
        return contacts
    contacts, how = calibrated(contacts, context.options.infections_per_case)
    weighted = any(pairs.weight is not None for pairs, _ in parts)
    unweighted = "There are no weights, so a pair's amount of contact is its number of rows. "
    context.note(how if weighted else unweighted + how)
    return contacts


def stacked(parts: Sequence[Edges]) -> Edges:
    columns = ((one.source, one.target, one.weight, one.max_limit) for one in parts)
    return Edges(*map(np.concatenate, zip(*columns, strict=True))) if parts else Edges.of()


def _who_met(pairs: Pairs) -> Pairs:
    """Without the rows that say that the two did not meet."""
    table, column = pairs.table, pairs.column("met")
    if column is None:
        return pairs
    said, label = table.meanings(column, "met"), table.sheet.cols[column].title
    apart = [row for row, meaning in enumerate(said) if meaning != "met"]
    if len(apart) == len(said):
        raise PlciError(
            f"{table.name} holds no contact: in every row, {label} says that the two did not meet."
        )
    table.leave_out(apart, "where the two did not meet", detail=f", by {label}")
    return pairs.only([at for at, row in enumerate(pairs.at.tolist()) if said[row] == "met"])


def _without_nobody(pairs: Pairs, nobody: frozenset[str]) -> Pairs:
    if nobody.isdisjoint(pairs.source) and nobody.isdisjoint(pairs.target):
        return pairs
    sheet, ends = pairs.sheet, list(zip(pairs.source, pairs.target, strict=True))
    whole = [at for at, pair in enumerate(ends) if nobody.isdisjoint(pair)]
    marks = sorted(nobody.intersection(pairs.source + pairs.target) - {""})
    # In the other shapes a blank is usual: it stands for an index case, or for no answer.
    odd = nobody if pairs.is_list else set(marks)
    if lacking := [at for at, pair in enumerate(ends) if not odd.isdisjoint(pair)]:
        problem = f"one end is {listed(marks, 4) or 'empty'}"
        is_doubtful = not any(sheet.header) and 2 * len(whole) < len(ends) and not marks
        if pairs.is_list and (is_doubtful or not whole):
            raise sheet.error(lacking[0], f"{problem}, and most rows lack a person likewise.")
        way_out = " If such an id is a person, list it in a table of people." if marks else ""
        pairs.table.note(
            f"no contact is made where {problem} ({sheet.places(lacking)}); the person at the "
            f"other end is kept.{way_out}"
        )
    return pairs.only(whole)


def _edges(pairs: Pairs, position: Mapping[str, int], context: Context) -> Edges:
    source, target = positions(pairs.source, position), positions(pairs.target, position)
    weights, account = read_weights(pairs, context), pairs.table.account
    account.mark(pairs.at[source == target], SELF_LOOP)
    account.mark(pairs.at[weights == 0], WEIGHT_0)
    account.mark(pairs.at[(source != target) & (weights != 0)], CONTACT)
    return Edges(source, target, weights, limits(pairs, context))


def limits(pairs: Pairs, context: Context) -> Floats:
    if (column := pairs.column("limit")) is None:
        return np.ones(len(pairs.source))
    return read_numbers(pairs.sheet, column, "largest limit", context, most=1, empty=1)


def _without_loops_and_zeros(rows: Edges, people: int, context: Context) -> Edges:
    loops = rows.source == rows.target
    if loops.any():
        context.note(f"Dropped {counted(int(loops.sum()), 'self loop')} (people with themselves).")
    zeros = (rows.weight == 0) & ~loops
    if zeros.any():
        pairs = distinct(rows[zeros].pair_keys(people)).size
        within = f" in {zeros.sum():,} rows" if zeros.sum() > pairs else ""
        context.note(f"Dropped {counted(pairs, 'pair')} of weight 0{within}.")
    return rows[~(loops | zeros)]


def _one_per_pair(rows: Edges, people: int, chances: bool, timed: bool, context: Context) -> Edges:
    rule = context.options.repeated_pairs
    if rule == "auto":
        rule = "sum" if timed else "mean" if chances else "auto"
    if chances and rule == "sum":
        # Separate meetings are separate chances, so it is their hazards that add up.
        hazards = -np.log1p(-np.minimum(rows.weight, 1 - 1e-16))
        pairs = merge_repeats(replace(rows, weight=hazards), people, rule)
        pairs = replace(pairs, weight=-np.expm1(-pairs.weight))
    else:
        pairs = merge_repeats(rows, people, rule)
    if len(pairs) < len(rows):
        how = {
            "auto": "rows in the same direction add up, and the two directions are averaged",
            "sum": "its rows count as separate meetings" if chances else "its rows add up",
            "mean": "it gets the mean of its rows",
            "max": "it gets the largest of its rows",
        }[rule]
        context.note(
            f"{len(rows):,} rows make {counted(len(pairs), 'pair')}. A pair that is listed more "
            f"than once, or in both directions, is one contact: {how}."
        )
    return pairs
