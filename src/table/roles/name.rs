//! Interprets a column's name: whether it suggests a class, an id, a code, a date and so on.

/// Names for the column of true classes, with the most reliable first.
const CLASS_NAMES: [&str; 22] = [
    "class",
    "label",
    "classes",
    "labels",
    "target",
    "species",
    "diagnosis",
    "variety",
    "cultivar",
    "outcome",
    "truth",
    "klasse",
    "classe",
    "clase",
    "category",
    "type",
    "group",
    "cluster",
    "segment",
    "digit",
    "gruppe",
    "groupe",
];
/// Names for the outcome that a table was made to predict. They count only as the whole name of the
/// last column.
const OUTCOME_NAMES: [&str; 14] = [
    "y", "output", "result", "response", "decision", "quality", "cls", "kind", "churn", "exited",
    "survived", "default", "fraud", "disease",
];
/// The prefixes of generated column names, such as the "V" of V7.
const PLACEHOLDER_PREFIXES: [&str; 9] =
    ["", "v", "x", "col", "column", "var", "attr", "attribute", "unnamed"];
/// Words that mark an id as the last word of a name, as in "customer id".
const ID_WORDS: [&str; 5] = ["id", "uid", "uuid", "guid", "identifier"];
/// Words that suggest an id only as the whole name: "index" does, but "body mass index" is a
/// measurement.
const WEAK_ID_NAMES: [&str; 36] = [
    "index",
    "idx",
    "row",
    "rownames",
    "rowid",
    "no",
    "nr",
    "num",
    "number",
    "key",
    "obs",
    "sample",
    "subject",
    "patient",
    "case",
    "unnamed",
    "respondent",
    "participant",
    "customer",
    "person",
    "serial",
    "record",
    "sno",
    "pid",
    "account",
    "acct",
    "client",
    "member",
    "user",
    "student",
    "employee",
    "invoice",
    "ticket",
    "transaction",
    "ref",
    "reference",
];
/// Words for numbers that identify something and do not measure it.
const CODE_WORDS: [&str; 10] =
    ["code", "zip", "zipcode", "postcode", "plz", "phone", "telephone", "fips", "isbn", "sku"];
/// "Year" in several languages.
const YEAR_WORDS: [&str; 8] = ["year", "yr", "jahr", "année", "annee", "año", "ano", "anno"];

/// A column's name, split into lower-case words: `CustomerID` and `customer_id` both become
/// `customer`, `id`.
pub struct ColumnName {
    words: Vec<String>,
}

impl ColumnName {
    pub fn new(heading: &str) -> Self {
        let heading = if heading.trim() == "#" { "id" } else { heading };
        let (mut spaced, mut after_lower) = (String::new(), false);
        for character in heading.chars().take(200) {
            if after_lower && character.is_uppercase() {
                spaced.push(' ');
            }
            spaced.push(if character.is_alphanumeric() { character } else { ' ' });
            after_lower = character.is_lowercase();
        }
        Self { words: spaced.split_whitespace().map(str::to_lowercase).collect() }
    }

    /// Whether the name has no letter or digit.
    pub fn is_blank(&self) -> bool {
        self.words.is_empty()
    }

    /// The words with nothing between them, as in `customerid`.
    pub fn joined(&self) -> String {
        self.words.concat()
    }

    /// Whether the name is that of a cluster column which this program adds to its output.
    pub fn is_cluster(&self) -> bool {
        self.words == ["cluster"] || self.words == ["cluster", "name"]
    }

    pub fn is_rank(&self) -> bool {
        self.has_word(&["rank", "ranking", "rang", "position", "place", "platz"])
    }

    /// Whether the name is blank or generated, such as "V7" or "column 3".
    pub fn is_placeholder(&self) -> bool {
        let joined = self.joined();
        let stem = joined.trim_end_matches(|c: char| c.is_ascii_digit());
        self.is_blank() || (stem.len() < joined.len() && PLACEHOLDER_PREFIXES.contains(&stem))
    }

    pub fn is_outcome(&self) -> bool {
        self.is_one_of(&OUTCOME_NAMES)
    }

    /// Whether the name is a single word, and that word is one of `names`.
    pub fn is_one_of(&self, names: &[&str]) -> bool {
        self.words.len() == 1 && self.has_word(names)
    }

    /// Whether any word of the name is one of `names`.
    pub fn has_word(&self, names: &[&str]) -> bool {
        self.words.iter().any(|word| names.contains(&word.as_str()))
    }

    /// Whether the last word is one of `names`, and the name is not a quantity such as "lines of
    /// code".
    pub fn ends_in(&self, names: &[&str]) -> bool {
        self.words.last().is_some_and(|last| names.contains(&last.as_str()))
            && !self.has_word(&["of", "per", "in", "by", "to", "n"])
    }

    /// How reliably the name indicates the true classes, where lower is more reliable, or `None` if
    /// it does not. A name of one word ranks before all longer names.
    pub fn class_rank(&self) -> Option<usize> {
        // "class id" and "cluster_2" still name classes.
        let is_suffix = |word: &&String| matches!(word.as_str(), "id" | "code" | "name" | "2");
        let last = self.words.iter().rfind(|word| !is_suffix(word))?;
        let rank = CLASS_NAMES.iter().position(|name| name == last)?;
        let is_quantity = self.has_word(&["of", "per", "in", "by", "to", "on", "n", "num"]);
        (!is_quantity).then_some(rank + if self.words.len() == 1 { 0 } else { CLASS_NAMES.len() })
    }

    /// Whether the name is like "blood type" or "age group", which is more often an ordinary
    /// attribute than the true class.
    pub fn is_attribute_like(&self) -> bool {
        self.words.len() > 1 && self.has_word(&["category", "type", "group", "segment"])
    }

    pub fn is_id(&self) -> bool {
        self.ends_in(&ID_WORDS) || self.words.first().is_some_and(|first| first == "id")
    }

    /// Whether the name suggests an id, such as "row" or "order no". The values must confirm this
    /// by rarely repeating.
    pub fn may_name_id(&self) -> bool {
        // Matches "customerid", but not "acid" or "aminoacid".
        let has_id_suffix =
            |word: &String| word.len() > 5 && word.ends_with("id") && !word.ends_with("cid");
        self.is_one_of(&WEAK_ID_NAMES)
            || self.ends_in(&["no", "nr", "num", "number", "key", "ref"])
            || self.words.starts_with(&["unnamed".into(), "0".into()])
            || matches!(self.words.as_slice(), [word] if has_id_suffix(word))
    }

    pub fn is_code(&self) -> bool {
        self.ends_in(&CODE_WORDS) || (self.has_word(&CODE_WORDS) && self.ends_in(&["number", "no"]))
    }

    pub fn is_year(&self) -> bool {
        self.has_word(&YEAR_WORDS)
    }

    pub fn is_date(&self) -> bool {
        self.ends_in(&["date", "datetime", "timestamp", "datum", "fecha"])
    }

    /// Whether the name is x, y or z. Coordinates on a grid count up like ids and repeat like
    /// codes, so the rules for those make an exception for them.
    pub fn is_coordinate(&self) -> bool {
        self.is_one_of(&["x", "y", "z"])
    }
}
