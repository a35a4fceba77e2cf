import pytest

from maxenum import _kernel


@pytest.fixture
def use_instruction_set():
    yield _kernel.use_instruction_set
    _kernel.use_instruction_set(_kernel.instruction_sets()[0])


@pytest.fixture(params=["avx512", "avx2", "portable"])
def instruction_set(request, use_instruction_set):
    if request.param not in _kernel.instruction_sets():
        pytest.skip(f"this processor does not run {request.param}")
    use_instruction_set(request.param)
