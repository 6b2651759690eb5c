"""A library's own .po files, which add a language to the site or change its wording."""
