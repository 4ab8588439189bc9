"""Systems for python-control, SciPy and MATLAB, and as Python source."""

from typing import Any

from ssteach.algebra.values import require_numbers
from ssteach.convert.arrays import coefficient_array, single_input_arrays
from ssteach.convert.matlab import matlab_script
from ssteach.convert.python_source import python_expression
from ssteach.errors import InputError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.theory.arguments import as_model


def to_control(system: object) -> Any:
    """Return python-control's TransferFunction or StateSpace, with the same sample time.

    >>> st.to_control(st.tf("1/(z-0.5)", dt=0.1)).dt
    0.1
    """
    given = as_system(system)
    require_numbers(given.symbols, "A system for python-control")
    try:
        import control
    except ModuleNotFoundError as error:
        if error.name != "control":
            raise
        raise ModuleNotFoundError(
            "st.to_control needs python-control, which is optional and is not installed. Install "
            "it with `pip install control`, or in a notebook with `%pip install control`.",
            name="control",
        ) from None
    # To python-control, None means that any time base will do.
    dt = given.dt or 0
    if isinstance(given, StateSpace):
        matrices = given.to_numpy()
        if matrices[0].dtype.kind == "c":
            raise InputError(
                "python-control takes only real matrices, and this model has complex entries. "
                'Use a real form, as in st.realize(model, "modal"), or st.to_scipy.'
            )
        return control.ss(*matrices, dt)
    nums = [[coefficient_array(entry.num) for entry in row] for row in given.rows]
    dens = [[coefficient_array(entry.den) for entry in row] for row in given.rows]
    if any(array.dtype.kind == "c" for row in nums + dens for array in row):
        raise InputError(
            "python-control takes only real coefficients, and this G has complex ones. "
            "st.to_scipy takes them."
        )
    return control.tf(nums, dens, dt)


def to_scipy(system: object) -> Any:
    """Return scipy.signal's TransferFunction or StateSpace, with the same sample time.

    SciPy's transfer functions have one input, so a G with several goes out as a model.

    >>> st.to_scipy("(s+3)/(2s+4)").num
    array([0.5, 1.5])
    """
    given = as_system(system)
    require_numbers(given.symbols, "A system for SciPy")
    from scipy import signal

    timing: dict[str, Any] = {} if given.dt is None else {"dt": given.dt}
    if isinstance(given, StateSpace) or given.shape[1] > 1:
        return signal.StateSpace(*as_model(given).to_numpy(), **timing)
    num, den = single_input_arrays(given, padded=False)
    # Set afterwards, since the constructor drops leading coefficients below 1e-14.
    function = signal.TransferFunction([1.0], [1.0], **timing)
    function.num, function.den = num[0] if len(num) == 1 else num, den
    return function


def to_matlab(system: object) -> str:
    """Return text for MATLAB or Octave that makes the system: `G`, or `sys` for a model.

    MATLAB's systems hold only numbers, so one with symbols becomes a function of them.

    >>> print(st.to_matlab(st.tf("1/(z - 1/3)", dt=0.1)))
    G = tf([1], [1, -1/3], 0.1);
    >>> print(st.to_matlab("1/(ms^2 + bs + k)"))
    % Give it values, as in: G = make_G(2, 3, 4)
    make_G = @(b, k, m) tf([1], [m, b, k]);
    """
    return matlab_script(as_system(system))


def to_python(system: object) -> str:
    """Return an expression for an equal system. It uses `st`, and `sp` for rounded values.

    >>> print(to_python(st.tf("(0.5z + 1/3)/(z - k/m)", dt=0.1)))
    st.tf([0.5, '1/3'], [1, '-k/m'], dt=0.1)
    """
    return python_expression(as_system(system))
