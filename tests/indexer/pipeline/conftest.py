from tests.werkschau.conftest import library

__all__ = ["library"]
