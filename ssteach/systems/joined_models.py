"""Series, parallel and feedback of models whose sizes fit. Every state is kept."""

from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.systems.sample_time import common_sample_time
from ssteach.systems.state_space import StateSpace, blocks_of, values_of


def series(second: StateSpace, first: StateSpace) -> StateSpace:
    """Feed the output of `first` to `second`. The states are numbered from the input."""
    A1, B1, C1, D1, A2, B2, C2, D2 = _blocks(first, second)
    A = A1.beside(_zeros(A1, A2)).above((B2 @ C1).beside(A2))
    return _model(A, B1.above(B2 @ D1), (D2 @ C1).beside(C2), D2 @ D1, first, second)


def parallel(first: StateSpace, second: StateSpace) -> StateSpace:
    """Give both the same input, and add their outputs."""
    A1, B1, C1, D1, A2, B2, C2, D2 = _blocks(first, second)
    A = A1.beside(_zeros(A1, A2)).above(_zeros(A2, A1).beside(A2))
    return _model(A, B1.above(B2), C1.beside(C2), D1 + D2, first, second)


def feedback(forward: StateSpace, back: StateSpace, sign: int) -> StateSpace | None:
    """Close the loop, or return None if its feedthrough leaves the signals undetermined."""
    A1, B1, C1, D1, A2, B2, C2, D2 = _blocks(forward, back)
    identity = Block.identity(A1.field, forward.inputs)
    # The forward model's input e solves e = u + sign (C2 x2 + D2 (C1 x1 + D1 e)).
    from_input = (identity - D2 @ D1 * sign).solve(identity)
    if from_input is None:
        return None
    from_states = from_input @ (D2 @ C1).beside(C2) * sign
    C = C1.beside(_zeros(C1, A2)) + D1 @ from_states
    D = D1 @ from_input
    upper = A1.beside(_zeros(A1, A2)) + B1 @ from_states
    lower = _zeros(A2, A1).beside(A2) + B2 @ C
    return _model(upper.above(lower), (B1 @ from_input).above(B2 @ D), C, D, forward, back)


def _blocks(first: StateSpace, second: StateSpace) -> tuple[Block, ...]:
    field = Field(values_of(first, second))
    return *blocks_of(first, field), *blocks_of(second, field)


def _zeros(as_high_as: Block, as_wide_as: Block) -> Block:
    return Block.zeros(as_high_as.field, as_high_as.height, as_wide_as.width)


def _model(A: Block, B: Block, C: Block, D: Block, *sources: StateSpace) -> StateSpace:
    dt = common_sample_time(model.dt for model in sources)
    assumed = [relation for model in sources for relation in model.conditions]
    return StateSpace(A.matrix(), B.matrix(), C.matrix(), D.matrix(), dt, assumed)
