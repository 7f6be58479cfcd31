//! The input file, and the flags that say how to read it.

use std::fs::File;
use std::io::{self, Read};
use std::panic;
use std::path::{Path, PathBuf};

use clap::Args;
use varsmooth::table::{
    AnswerOrder, ColumnRef, DateOrder, Decimal, Missing, ReadOptions, Role, RoleChoice, Separator,
    Table, Wrap, limits,
};

use crate::failure::Failure;

const READING: &str = "Reading (guessed unless given)";
const COLUMNS: &str = "Columns (each a name, a position from 1, or a range such as 3-7)";

#[derive(Args)]
pub struct Input {
    /// The table: delimited text, a workbook, ARFF, JSON, Parquet, npy, a sparse matrix, GraphML, GEXF,
    /// GML or Pajek, which may be inside a gzip or zip file. Use - for standard input
    pub file: PathBuf,

    #[command(flatten)]
    reading: Reading,
    /// Fill gaps from the most similar rows or with the column's median, or drop their rows
    #[arg(long, value_name = "similar|median|drop", default_value = "similar", value_parser = missing, help_heading = READING)]
    missing: Missing,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_name = "day-first|month-first", value_parser = date_order, help_heading = READING)]
    date_order: Option<DateOrder>,

    /// The column of true classes, used only for scores
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    labels: Option<String>,
    /// Use only these columns as features
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    features: Vec<String>,
    /// Use these columns as features in addition to the guessed ones; categories are made
    /// one-hot, dates become numbers, and free text becomes words
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    include: Vec<String>,
    /// Turn each of these columns into one 0/1 feature for each of its values
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    one_hot: Vec<String>,
    /// Cluster on the words in these columns instead of the guessed features
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    text: Vec<String>,
    /// Turn each of these columns, with cells such as golf;chess, into one 0/1 feature for each option
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    multiple_choice: Vec<String>,
    /// The period at which a column's values wrap round, such as hour=24 or wind=360; 0 for none
    #[arg(long, value_name = "COLUMN=PERIOD,…", value_delimiter = ',', value_parser = wrap, help_heading = COLUMNS)]
    wrap: Vec<Wrap>,
    /// Rank these answers from lowest to highest, such as size=S,M,L. Without columns, in every
    /// column that has only these answers. If an answer has a comma, separate them by " < ". May be repeated
    #[arg(long, value_name = "[COLUMN,…=]ANSWER,…", value_parser = order, allow_hyphen_values = true, help_heading = COLUMNS)]
    order: Vec<AnswerOrder>,
    /// Where each row is a series, such as monthly sales, compare the rows' shapes and not their sizes
    #[arg(long, help_heading = COLUMNS)]
    shapes: bool,
    /// Use these columns as the names of the rows, not as features
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    id: Vec<String>,
    /// Do not cluster on these columns
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    ignore: Vec<String>,
}

/// The flags that say how a file's text becomes cells.
#[derive(Args)]
pub struct Reading {
    /// The text encoding, such as utf-8, windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The separator between cells: comma, semicolon, tab, pipe or spaces
    #[arg(long, value_name = "NAME", value_parser = separator, help_heading = READING)]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", value_parser = decimal, help_heading = READING)]
    decimal: Option<Decimal>,
    /// The line that holds the column names, counted from 1, or 0 for no header
    #[arg(long, value_name = "LINE", help_heading = READING)]
    header: Option<usize>,
    /// The sheet of a workbook, by name or position; or a file in a zip, or a list in JSON, by name
    #[arg(long, help_heading = READING)]
    sheet: Option<String>,
    /// Swap rows and columns, for a file that has one column for each sample
    #[arg(long, help_heading = READING)]
    transpose: bool,
    /// Further values that count as gaps, such as 99,-9
    #[arg(long, value_name = "VALUE,…", value_delimiter = ',', allow_hyphen_values = true, help_heading = READING)]
    na_values: Vec<String>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.encoding.clone_from(&self.encoding);
        options.separator = self.separator;
        options.decimal = self.decimal;
        options.header = self.header;
        options.sheet.clone_from(&self.sheet);
        options.transpose = self.transpose;
        options.na_values.clone_from(&self.na_values);
        options
    }
}

impl Input {
    /// Reads the table. Its notes are left for the caller to print.
    pub fn read(&self) -> Result<Table, Failure> {
        read_file(&self.file, &self.options())
    }

    /// Reads a list of edges, and the table about its nodes from a `sheet` of the file `nodes`. The
    /// label and the id are columns of the nodes.
    pub fn read_with_nodes(
        &self,
        nodes: &Path,
        sheet: Option<&str>,
    ) -> Result<(Table, Table), Failure> {
        if is_standard_input(&self.file) && is_standard_input(nodes) {
            return Err(Failure::usage(
                "the edges and --nodes cannot both come from standard input; give one as a file",
            ));
        }
        let (mut edge_options, mut node_options) = (self.options(), ReadOptions::default());
        (node_options.roles, edge_options.roles) = std::mem::take(&mut edge_options.roles)
            .into_iter()
            .partition(|choice| matches!(choice.role, Role::Label | Role::Id));
        node_options.sheet = sheet.map(String::from);
        node_options.encoding.clone_from(&self.reading.encoding);
        node_options.na_values.clone_from(&self.reading.na_values);
        Ok((read_file(&self.file, &edge_options)?, read_file(nodes, &node_options)?))
    }

    fn options(&self) -> ReadOptions {
        let references = |columns: &[String]| -> Vec<ColumnRef> {
            columns.iter().map(|column| column.as_str().into()).collect()
        };
        let mut options = self.reading.options();
        options.missing = self.missing;
        options.features = references(&self.features);
        options.one_hot = references(&self.one_hot);
        options.text = references(&self.text);
        options.multiple_choice = references(&self.multiple_choice);
        options.wrap.clone_from(&self.wrap);
        options.orders.clone_from(&self.order);
        options.shapes = self.shapes;
        options.date_order = self.date_order;
        // A column's last role wins. The label comes last, so that it is never a feature.
        for (columns, role) in [
            (self.include.as_slice(), Role::Feature),
            (self.ignore.as_slice(), Role::Ignored),
            (self.id.as_slice(), Role::Id),
            (self.labels.as_slice(), Role::Label),
        ] {
            options
                .roles
                .extend(columns.iter().map(|column| RoleChoice::new(column.as_str(), role)));
        }
        options
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads a table. A failure starts with the file's name.
fn read_file(path: &Path, options: &ReadOptions) -> Result<Table, Failure> {
    read_file_with(path, |bytes| Ok(Table::read_owned(bytes, options)?))
}

/// Reads a table with the given `reader`. A failure starts with the file's name.
pub fn read_file_with(
    path: &Path,
    reader: impl FnOnce(Vec<u8>) -> Result<Table, Failure>,
) -> Result<Table, Failure> {
    let name = if is_standard_input(path) { Path::new("standard input") } else { path };
    let table = read_bytes(path).and_then(|bytes| read_quietly(|| reader(bytes)));
    table.map_err(|failure| failure.about(&name.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let (source, size): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin()), 0)
    } else if path.is_dir() {
        return Err(Failure::input("this is a folder, and not a file; name a file inside it"));
    } else {
        let file = File::open(path).map_err(explain)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    limits::check_size(size)?;
    // A pipe has no known size. Read one byte past the limit, so that the reader can refuse it.
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes).map_err(explain)?;
    Ok(bytes)
}

fn explain(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::NotFound => {
            Failure::input("there is no such file; check its name and folder")
        }
        io::ErrorKind::PermissionDenied => Failure::input("you do not have permission to read it"),
        kind => Failure::input(format!("it cannot be read: {kind}")),
    }
}

/// Reads a table without printing panic messages. The workbook library can panic on a damaged file;
/// the reader turns that into an error, and only the error should be shown.
fn read_quietly(read: impl FnOnce() -> Result<Table, Failure>) -> Result<Table, Failure> {
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(read));
    panic::set_hook(previous_hook);
    outcome.map_err(|cause| {
        let text = cause.downcast_ref::<String>().map(String::as_str);
        let cause =
            text.or(cause.downcast_ref::<&str>().copied()).unwrap_or("no reason").escape_debug();
        Failure::input(format!(
            "the table reader failed with an internal error ({cause}); please report this bug, and \
             try saving the data as CSV"
        ))
    })?
}

fn separator(text: &str) -> Result<Separator, &'static str> {
    match text {
        "comma" | "," => Ok(Separator::Comma),
        "semicolon" | ";" => Ok(Separator::Semicolon),
        "tab" | "\t" | "\\t" => Ok(Separator::Tab),
        "pipe" | "|" => Ok(Separator::Pipe),
        "spaces" | "space" | " " => Ok(Separator::Spaces),
        _ => Err("it must be comma, semicolon, tab, pipe or spaces"),
    }
}

fn decimal(text: &str) -> Result<Decimal, &'static str> {
    match text {
        "point" | "." => Ok(Decimal::Point),
        "comma" | "," => Ok(Decimal::Comma),
        _ => Err("it must be point or comma"),
    }
}

fn missing(text: &str) -> Result<Missing, &'static str> {
    match text {
        "similar" => Ok(Missing::Similar),
        "median" => Ok(Missing::Median),
        "drop" => Ok(Missing::Drop),
        _ => Err("it must be similar, median or drop"),
    }
}

fn date_order(text: &str) -> Result<DateOrder, &'static str> {
    match text {
        "day-first" | "dmy" => Ok(DateOrder::DayFirst),
        "month-first" | "mdy" => Ok(DateOrder::MonthFirst),
        _ => Err("it must be day-first or month-first"),
    }
}

fn wrap(text: &str) -> Result<Wrap, &'static str> {
    let parts = text.rsplit_once('=');
    parts
        .and_then(|(column, period)| Some(Wrap::new(column, period.trim().parse().ok()?)))
        .ok_or("it must be a column and a number, such as hour=24")
}

fn order(text: &str) -> Result<AnswerOrder, &'static str> {
    // In an answer such as >=65, the sign does not end a list of columns.
    let parts = text.split_once('=').filter(|(before, _)| !before.ends_with(['<', '>']));
    let (columns, answers) = parts.unwrap_or(("", text));
    let separator = [" < ", ",", "<"].into_iter().find(|separator| answers.contains(separator));
    let separator =
        separator.ok_or("it must list at least two answers, such as low,medium,high")?;
    let columns = columns.split(',').filter(|column| !column.is_empty()).map(Into::into);
    Ok(AnswerOrder::new(columns.collect(), answers.split(separator).map(Into::into).collect()))
}
