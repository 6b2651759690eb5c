"""The rules that join headings. `order` lists them."""
