"""Why two records are one work, or are not, in a cataloguer's words.

Each sentence is the key of its translations; {0} and {1} stand for the values of an Evidence.
"""

# For
MERGED_BY_HAND = "The library has merged them (overrides.toml, line {0})."
SAME_SET = "Both belong to the multi-volume work “{0}”."
SAME_WORK_ID = "Both name the same authority record for the work, {0}."
SAME_CREATOR_AND_TITLE = "Both are by {0} and have the title “{1}”."
SAME_ORIGINAL = "Both are by {0} and have “{1}” as their title, uniform title or original title."
SAME_TITLE_AND_EDITOR = "Both have the title “{0}” and name the same editor or other contributor."
SAME_TITLE_AND_IMPRINT = "Both have the title “{0}” and agree in when and by whom they were issued."
SAME_TITLE_AND_PUBLISHER = "Both have the title “{0}” and are numbered editions from one publisher."
SAME_TITLE_AND_EXTENT = (
    "Both have the title “{0}”, the same publisher and the same number of pages."
)
SAME_TITLE_AND_CONTENTS = "Both have the title “{0}” and the same contents."
SAME_UNIFORM_TITLE = "Both have “{0}” as their title or uniform title."
SAME_NUMBER = "Both have the standard number {0} and the title “{1}”."
SAME_RECORD = "Both are the record {0}."
LINKED = "One names the other as another edition or a reproduction."
LINKED_TO_THIRD = "Both name the record {0} as another edition or as their original."
VOUCHED = "One has the title “{0}”, which the other gives as a title of the work “{1}”."
MISPRINTED = "Both have the title “{0}”, and their original titles are nearly the same."
NEAR_TITLES = "Both are translations from one author, with nearly the same title: “{0}”, “{1}”."
SELECTION = "One is a selection from “{0}”, and bears a title of that work."

# Against
SPLIT_BY_HAND = "The library has split them (overrides.toml, line {0})."
FILM = "A film is a work of its own."
OTHER_DIRECTORS = "They are films by different directors: {0} and {1}."
DERIVED = "A study guide, screenplay or other work made from a text is a work of its own."
OTHER_WORK_IDS = "They name different authority records for the work: {0} and {1}."
OTHER_CREATORS = "They have different creators: {0} and {1}."
NAMESAKES = "Their creators have the same name but are different people: {0} and {1}."
OTHER_ORIGINALS = "They have different uniform or original titles: “{0}” and “{1}”."
OTHER_PARTS = "They are different parts or numbers: “{0}” and “{1}”."
OTHER_CONTENTS = "They are collections with different contents."
OMNIBUS = "One is a collection that contains “{0}”; it is listed under that work, not merged."
OTHER_SUBTITLES = "The same title has different subtitles: “{0}” and “{1}”."
UNDECIDED = "The title “{0}” fits more than one work, and nothing says which is meant."
OTHER_LANGUAGES = "The title “{0}” is known for the work “{1}” only in another language."
TOO_FEW_WITNESSES = "Too few records say that “{0}” is another title of “{1}”."
GENERIC = "“{0}” is a generic title, and neither editor, contents nor imprint show the same work."
TITLE_ALONE = "They share the title “{0}”, but neither a creator nor an editor, imprint or year."
LINK_CONTRADICTED = "They are linked as editions, but their titles disagree: “{0}” and “{1}”."
OTHER_TITLES = "Their titles differ, and no record gives both: “{0}” and “{1}”."
