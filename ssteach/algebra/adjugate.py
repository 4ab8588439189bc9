"""C adj(sI - A) B and det(sI - A), the two halves of every transfer function of a model."""

from ssteach.algebra import matrices, polynomials, surds
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import Rows
from ssteach.algebra.polynomials import Polynomial


def adjugate_terms(A: Rows, B: Rows, determinant: Polynomial) -> list[Rows]:
    """Return the matrices that multiply s^(n-1), ..., s, 1 in adj(sI - A) B."""
    terms = [B]
    for coefficient in determinant[1:-1]:
        terms.append(matrices.add(matrices.multiply(A, terms[-1]), B, coefficient))
    return terms


def transfer_polynomials(
    field: Field, A: Rows, B: Rows, C: Rows, D: Rows
) -> tuple[list[list[Polynomial]], Polynomial]:
    """Return the numerators of C (sI - A)^-1 B + D, and their denominator det(sI - A)."""
    parts = []
    for states in _uncoupled_groups(A):
        block = [[A[i][j] for j in states] for i in states]
        determinant = matrices.characteristic_polynomial(field, block)
        outputs = [[row[j] for j in states] for row in C]
        terms = adjugate_terms(block, [B[i] for i in states], determinant)
        parts.append((determinant, [matrices.multiply(outputs, term) for term in terms]))
    # Side by side, blocks with the same square root cancel it before the next one comes in.
    parts.sort(key=lambda part: max(map(surds.height, part[0])))

    nums = [[polynomials.trim([entry]) for entry in row] for row in D]
    den = [field.one]
    for determinant, terms in parts:
        for i, row in enumerate(nums):
            for j, num in enumerate(row):
                added = polynomials.trim([term[i][j] for term in terms])
                row[j] = polynomials.add(
                    polynomials.multiply(num, determinant), polynomials.multiply(added, den)
                )
        den = polynomials.multiply(den, determinant)
    return nums, den


def _uncoupled_groups(A: Rows) -> list[list[int]]:
    """Split the states into groups that have no entry of A between them."""
    unseen, groups = list(range(len(A))), []
    while unseen:
        group = [unseen.pop(0)]
        for i in group:  # grows as it goes
            joined = [j for j in unseen if A[i][j] or A[j][i]]
            unseen = [j for j in unseen if j not in joined]
            group += joined
        groups.append(sorted(group))
    return groups
