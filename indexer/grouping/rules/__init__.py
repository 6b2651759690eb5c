"""The rules that join records. `order.py` lists them, and `rule.py` says what one consists of."""
