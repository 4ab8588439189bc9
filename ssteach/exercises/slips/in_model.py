"""Finding the slip in a model that does not realize G."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import combinations

from flint import acb, acb_mat

from ssteach.exercises.feedback import Feedback
from ssteach.exercises.rounding.balls import Point, alike, horner, may_equal
from ssteach.exercises.slips import advice, coefficients, repairs
from ssteach.exercises.slips.coefficients import Slips
from ssteach.exercises.slips.probe import Matrices, Probe
from ssteach.exercises.slips.repairs import Repair, first_repair
from ssteach.exercises.structure import Model, demands_of, forms_of, pattern_at, structure
from ssteach.systems.transfer_function import lowest_terms
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.forms import Form, get_form


class Suspect:
    """A wrong model, and the ways to explain it. The plainest explanation is tried first."""

    def __init__(self, model: Model, G: Transfer, form: Form | None, truth: Probe) -> None:
        self._model, self._G, self._asked, self._truth = model, G, form, truth
        self._matrices = Matrices.of(model)
        self._splits = coefficients.splits_of(G)
        self._values = Probe(truth.points, self._matrices)

    def plain_slip(self) -> Feedback | None:
        """Name a slip that accounts for every entry."""
        if not self._truth.is_far_from(self._matrices):
            return None  # It is so near to G that any slip would seem to fit.
        if not self._model.order:
            return self._wrong_D()
        # Where the layout itself is broken, undoing a slip tells better which matrix it is in.
        is_broken = self._asked and structure(self._model, self._asked, self._G) is None
        searches = [self._copied_wrongly, self._wrong_D, self._placed_wrongly]
        return _first(
            self._transposed,
            self._misplaced_residues,
            *(searches[-1:] + searches[:-1] if is_broken else searches),
            self._slip_of_the_form,
        )

    def partial_slip(self) -> Feedback | None:
        """Name a slip that accounts for part of the answer, or two slips that account for all."""
        if not self._model.order:
            return None
        if self._has_right_modes:
            return advice.on_residues(self._G, self._form, self._wrong_residues_reason())
        if not self._truth.is_far_from(self._matrices):
            return None
        return _first(self._two_slips, self._wrong_poles, self._wrong_zeros)

    @cached_property
    def _form(self) -> Form | None:
        """The form that the student seems to have aimed at."""
        if self._asked and structure(self._model, self._asked, self._G) is not None:
            return self._asked
        return next(forms_of(self._model, self._G), self._asked)

    @cached_property
    def _polynomials(self) -> tuple[list[acb], list[acb]] | None:
        """The answer's coefficients, where they can be set beside G's."""
        comparable = self._G.shape == (1, 1) and self._model.order == self._G.order
        return self._matrices.polynomials() if comparable else None

    @cached_property
    def _has_right_modes(self) -> bool:
        """Whether A is in a parallel form and has G's poles, so that only residues can be wrong."""
        form = self._form
        if form is None or form.family != "parallel":
            return False
        if structure(self._model, form, self._G) is None:
            return False
        if self._G.shape == (1, 1):
            return self._has_right_poles(self._matrices)
        A, den = self._matrices.A, [acb(1), *self._splits[0].a]
        identity, value = acb_mat(A.nrows(), A.nrows(), 1), A * 0
        for coefficient in den:
            value = value * A + identity * coefficient
        return all(may_equal(x, 0) for x in value.entries())

    def _has_right_poles(self, model: Matrices) -> bool:
        copies, left = divmod(model.A.nrows(), self._G.order or 1)
        den = [acb(1), *self._splits[0].a]
        return not left and all(
            may_equal(model.shifted(s).det(), horner(den, s) ** copies) for s in self._truth.points
        )

    def _transposed(self) -> Feedback | None:
        found = self._best(repairs.transpositions(self._matrices))
        return found and advice.on_transposing(self._G, self._asked, found.where)

    def _best(self, candidates: Iterable[Repair]) -> Repair | None:
        """Several repairs may each give G. The one that also restores the form is the true one."""
        working = (repair for repair in candidates if self._truth.matches(repair.model))
        return min(working, key=self._distance_from_form, default=None)

    def _distance_from_form(self, repair: Repair) -> int:
        if self._asked is None or self._asked.family == "series":
            return 0
        balls = {name: x.tolist() for name, x in zip("ABCD", repair.model, strict=True)}
        model = Model(self._model.tables, balls)
        demands = demands_of(model, self._asked, self._G) or {}
        return sum(not model.meets(place, demand) for place, demand in demands.items())

    def _misplaced_residues(self) -> Feedback | None:
        if self._has_right_modes and first_repair(
            repairs.reorderings(self._matrices), self._truth.matches
        ):
            return advice.on_residues(self._G, self._form, "misplaced")
        return None

    def _copied_wrongly(self) -> Feedback | None:
        slips = coefficients.single_slip(self._splits, self._values)
        if self._has_right_modes and slips and "reversed" in slips.values():
            return None
        return self._advise(slips)

    def _wrong_D(self) -> Feedback | None:
        D = acb_mat(*self._G.shape, [split.d for split in self._splits])
        if self._truth.matches(replace(self._matrices, D=D)):
            return self._advise({"d": "feedthrough"})
        return None

    def _placed_wrongly(self) -> Feedback | None:
        model, lead, works = self._matrices, self._splits[0].lead, self._truth.matches
        found = first_repair(repairs.repairs_of_A(model, lead), works)
        if found is None and not self._has_right_modes:
            found = self._best(repairs.repairs_of_B_or_C(model, lead))
            if found is None and self._polynomials:
                b, den = self._polynomials
                slips = coefficients.entry_by_entry(self._splits[0], den[1:], b, model.D[0, 0])
                if slips:
                    return self._advise(slips)
            found = found or first_repair(repairs.single_signs(model), works)
        return found and advice.on_slips(self._G, self._form, {found.where: found.mistake})

    def _slip_of_the_form(self) -> Feedback | None:
        """Find the slips that belong to one form alone."""
        model, name = self._matrices, self._form.name if self._form else None
        if name == "cascade" and first_repair(repairs.of_sections(model), self._truth.matches):
            return advice.on_sections()
        if not (self._polynomials and self._has_right_poles(model)):
            return None
        if self._asked and self._asked.name == "markov":
            true = self._splits[0]
            if any(alike(model.B.entries(), x) for x in (true.b, true.b[::-1], true.raw)):
                return advice.on_long_division(self._G)
        poles = [model.A[i, i] for i in range(self._model.order)]
        is_diagonal = structure(self._model, get_form("diagonal"), self._G) is not None
        if is_diagonal and any(may_equal(*pair) for pair in combinations(poles, 2)):
            return (
                advice.on_chains(self._G)
                if lowest_terms(self._G[0, 0]).order == len(poles)
                else None
            )
        return None

    def _wrong_residues_reason(self) -> advice.Residues:
        if first_repair(repairs.single_signs(self._matrices), self._truth.matches):
            return "sign"
        true_D = [split.d for split in self._splits]
        return "wrong" if alike(self._matrices.D.entries(), true_D) else "and D"

    def _two_slips(self) -> Feedback | None:
        return self._advise(coefficients.double_slip(self._splits, self._values))

    def _wrong_poles(self) -> Feedback | None:
        if self._has_right_poles(self._matrices):
            return None
        true = self._splits[0]
        found = first_repair(repairs.repairs_of_A(self._matrices, true.lead), self._has_right_poles)
        mistake = found.mistake if found else None
        if mistake is None and self._polynomials:
            a = self._polynomials[1][1:]
            mistake = coefficients.slip_in_denominator(true, a, self._truth.points)
        return mistake and advice.on_slips(self._G, self._form, {"A": mistake}, is_all=False)

    def _wrong_zeros(self) -> Feedback | None:
        if not (self._polynomials and self._form and self._form.family == "series"):
            return None
        (b, den), d = self._polynomials, self._matrices.D[0, 0]
        num = [x + d * y for x, y in zip([acb(0), *b], den, strict=True)]
        mirrored = coefficients.has_mirrored_roots(
            num, Point().each(self._G[0, 0].num), self._truth.points
        )
        return advice.on_zeros() if mirrored and self._has_right_poles(self._matrices) else None

    def _advise(self, slips: Slips | None) -> Feedback | None:
        if not slips:
            return None
        letters = {"den": "A", "num": self._carrier(), "d": "D"}
        return advice.on_slips(self._G, self._form, {letters[x]: slip for x, slip in slips.items()})

    def _carrier(self) -> str:
        """The letters of the matrices that hold the numerator."""
        if self._form is None or self._form.pattern is None:
            return "BC"
        slots = pattern_at(self._form, self._G, 2).items()
        return next(name for (name, _, _), slot in slots if slot.kind in ("b", "h"))


def _first(*searches: Callable[[], Feedback | None]) -> Feedback | None:
    return next((found for search in searches if (found := search()) is not None), None)
