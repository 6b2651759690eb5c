"""How the site is used and how it fares. Nothing is counted unless the settings ask for it."""
