//! Pieces of messages. They stay short and printable whatever the file holds.

/// How a message names a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// In words and then by the command's flag: "set the header line (--header)".
    WithFlags,
    /// In words only, for callers that have no command line.
    #[cfg_attr(not(bindings), allow(dead_code, reason = "only the bindings use it"))]
    WithoutFlags,
}

impl Style {
    pub(super) fn apply(self, message: String) -> String {
        if self == Self::WithFlags {
            return message;
        }
        let mut pieces = message.split(" (--");
        let first = pieces.next().unwrap_or("").to_owned();
        pieces
            .fold(first, |text, piece| text + piece.split_once(')').map_or(piece, |(_, rest)| rest))
    }
}

const LONGEST_QUOTE: usize = 60;
const LONGEST_LIST: usize = 6;

/// Text from the file, in quotes, cut short and with control characters spelled out.
pub fn quoted(text: &str) -> String {
    let mut result = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index == LONGEST_QUOTE {
            result.push('…');
            break;
        } else if character.is_control() {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result + "\""
}

/// `a, b and c`, or the first few and how many more.
pub fn series(items: impl ExactSizeIterator<Item = String>) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(LONGEST_LIST).collect();
    if total > LONGEST_LIST {
        shown.push(format!("{} more", grouped(total - LONGEST_LIST)));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `"a", "b" and "c"`.
pub fn list(names: &[impl AsRef<str>]) -> String {
    series(names.iter().map(|name| quoted(name.as_ref())))
}

/// `column "a"`, or `columns "a" and "b"`.
pub fn columns(names: &[impl AsRef<str>]) -> String {
    // A column without a name of its own is called "column 3".
    let name = |name: &str| match name.strip_prefix("column ").map(str::parse::<u16>) {
        Some(Ok(position)) => position.to_string(),
        _ => quoted(name),
    };
    format!("column{} {}", plural(names.len()), series(names.iter().map(|n| name(n.as_ref()))))
}

/// `line 3`, or `lines 3 and 7`.
pub fn numbered(noun: &str, numbers: &[usize]) -> String {
    format!("{noun}{} {}", plural(numbers.len()), series(numbers.iter().map(usize::to_string)))
}

/// `1 row`, or `1,200 rows`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), plural(number))
}

/// `1,200`.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn plural(number: usize) -> &'static str {
    if number == 1 { "" } else { "s" }
}
