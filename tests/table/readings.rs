//! Features that are computed from durations, dates, angles, options, words and series.

use varsmooth::table::{
    AnswerOrder, ColumnKind, DateOrder, Encoder, ReadOptions, Role, RoleChoice, Table, Wrap,
};

use super::support::*;

const DAY: f64 = 86_400.0;
/// 1 March 2024.
const MARCH: f64 = 19_783.0 * DAY;

/// A table with a column of `cells`, and then one of measurements.
fn file(name: &str, cells: &[&str]) -> String {
    generate(&format!("{name}\tweight"), cells.len(), |row| format!("{}\t{row}.5", cells[row]))
}

/// The table with only its first column as a feature.
#[track_caller]
fn first_column(name: &str, cells: &[&str], set: impl FnOnce(&mut ReadOptions)) -> Table {
    read_with(file(name, cells), |options| {
        (options.header, options.features) = (Some(1), vec![0.into()]);
        set(options);
    })
}

#[track_caller]
fn values(name: &str, cells: &[&str]) -> Vec<f64> {
    data(&first_column(name, cells, |_| {}))
}

fn codes(table: &Table) -> Vec<&'static str> {
    table.inspect().notes.iter().map(|note| note.code).collect()
}

fn repeated<'a>(cells: &[&'a str]) -> Vec<&'a str> {
    cells.repeat(6)
}

fn applied(encoder: &Encoder, file: &str) -> (Vec<Vec<f64>>, Vec<&'static str>) {
    let dataset = encoder.apply(&read_with(file, |options| options.header = Some(1))).unwrap();
    let rows = dataset.points().unwrap().row_iter().map(|row| row.iter().copied().collect());
    (rows.collect(), dataset.notes().iter().map(|note| note.code).collect())
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let are_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(are_close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

#[test]
fn durations_are_seconds_in_every_form() {
    assert_eq!(values("run", &["1:09:23", "59:30", "0:00:07.5"]), [4163.0, 3570.0, 7.5]);
    assert_eq!(values("sleep hours", &["7:30", "8:05", "11:00"]), [27e3, 29_100.0, 39_600.0]);
    assert_eq!(values("trip", &["1h 20m", "45 min", "PT2H"]), [4800.0, 2700.0, 7200.0]);
    let pandas = ["2 days 03:00:00", "-1 days +23:00:00", "1 day, 0:00:01"];
    assert_eq!(values("trip", &pandas), [2.125 * DAY, -3600.0, DAY + 1.0]);
    let one_in_hours = ["45 min", "50 min", "5 min", "9 min", "10 min", "2 h"];
    assert_eq!(values("trip", &one_in_hours), [2700.0, 3000.0, 300.0, 540.0, 600.0, 7200.0]);
}

#[test]
fn durations_are_features_by_default_and_times_of_day_and_codes_are_not() {
    let role = |name: &str, cells: &[&str]| {
        let column = read_with(file(name, cells), |options| options.header = Some(1));
        (column.columns()[0].role == Role::Feature, column.columns()[0].kind)
    };
    assert_eq!(role("bike", &["1:09:23", "1:05:43", "0:58:10"]), (true, ColumnKind::Durations));
    assert_eq!(role("wait", &["12:10", "07:45", "19:00"]), (true, ColumnKind::Durations));
    assert_eq!(role("seen", &["12:10", "07:45", "19:00"]), (false, ColumnKind::Cyclic));
    assert_eq!(role("start", &["02:10", "03:45", "01:00"]), (false, ColumnKind::Cyclic));
    assert_eq!(role("seat", &["3d", "4h", "12s"]), (false, ColumnKind::Other));
}

#[test]
fn dates_are_seconds_since_1970_in_every_form() {
    for first_of_march in [
        "2024-03-01",
        "2024/3/1",
        "1.3.2024",
        "1 March 2024",
        "Fri, Mar 1st, 2024",
        "01-Mar-24",
        "1. März 2024",
        "2024年3月1日",
        "2024-03",
        "Mar 2024",
        "2024-03-01T09:00:00+09:00",
        "2024-02-29 19:00:00.000 -0500",
        "2024-03-01T00:00Z",
        "1 Mar 2024 12:00 AM",
        "Fri Mar 01 00:00:00 +0000 2024",
    ] {
        assert_eq!(values("d", &[first_of_march, "1970-01-02"]), [MARCH, DAY], "{first_of_march}");
    }
    assert_eq!(values("d", &["2024Q2", "2024-W10"]), [MARCH + 31.0 * DAY, MARCH + 3.0 * DAY]);
    assert_eq!(values("d", &["20240229", "20240301"]), [MARCH - DAY, MARCH]);
    assert_eq!(values("joined", &["45352", "45352.5"]), [MARCH, MARCH + DAY / 2.0]);
    assert_eq!(values("created_at", &["1709251200000", "1709251201500"]), [MARCH, MARCH + 1.5]);
}

#[test]
fn the_order_of_day_and_month_is_found_or_noted_and_then_kept() {
    assert_eq!(values("d", &["01/03/2024", "13/03/2024"])[0], MARCH);
    assert_eq!(values("d", &["03/01/2024", "03/13/2024"])[0], MARCH);
    let open = ["01/03/2024", "02/03/2024"];
    assert_note(&first_column("d", &open, |_| {}), "\"01/03/2024\" was read as 2024-01-03");
    let told = first_column("d", &open, |options| options.date_order = Some(DateOrder::DayFirst));
    assert_eq!((data(&told), codes(&told)), (vec![MARCH, MARCH + DAY], vec!["dates"]));
    let (rows, notes) = applied(&Encoder::fit(&told).unwrap(), "d\n04/03/2024\n03/31/2024\n");
    assert_eq!(rows, [[MARCH + 3.0 * DAY], [MARCH + DAY / 2.0]]);
    assert_eq!(notes, ["unreadableCells", "gapsFilledAsFitted"]);
}

#[test]
fn an_impossible_date_is_a_gap_with_a_note() {
    let cells = ["2024-03-01", "2024-03-02", "2023-02-29", "2024-03-03", "2024-03-04"];
    let table = first_column("d", &cells, |_| {});
    assert_note(&table, "holds dates, but has \"2023-02-29\" on line 4");
    assert_eq!((table.columns()[0].missing, data(&table)[2]), (1, MARCH + 1.5 * DAY));
}

#[test]
fn the_ends_of_a_scale_that_wraps_round_are_neighbours() {
    let distance = |table: Table| {
        let points = data(&table);
        (points[0] - points[2]).hypot(points[1] - points[3])
    };
    for (name, cells, apart) in [
        ("pickup_hour", ["23.9", "0.1", "12"], 0.2),
        ("seen", ["11:54 PM", "0:06", "12:00"], 0.2),
        ("Wind Direction (°)", ["359", "1", "180"], 2.0),
        ("heading", ["-179", "179", "0"], 2.0),
        ("wind_dir", ["NNW", "north", "S"], 22.5),
    ] {
        let found = distance(first_column(name, &cells, |_| {}));
        assert!((found / apart - 1.0).abs() < 0.01, "{name}: {found}");
    }
    let wrap = |period| move |options: &mut ReadOptions| options.wrap = vec![Wrap::new(0, period)];
    assert_close(&[distance(first_column("month", &["12", "0", "6"], wrap(12.0)))], &[0.0]);
    let stamps = ["2024-03-01 08:00+09:00", "2020-01-05 08:00", "2024-03-01 20:00"];
    assert_close(&[distance(first_column("seen", &stamps, wrap(24.0)))], &[0.0]);
    assert_eq!(data(&first_column("hour", &["23", "0", "12"], wrap(0.0))), [23.0, 0.0, 12.0]);
}

#[test]
fn other_numbers_do_not_wrap_round() {
    for (name, cells) in [
        ("hours", ["23", "1", "12"]),
        ("miles per hour", ["23", "1", "12"]),
        ("hour", ["0", "24", "12"]),
        ("hour", ["9", "17", "12"]),
        ("hr", ["60", "95", "12"]),
        ("aspect ratio", ["1.2", "3", "2"]),
    ] {
        assert_eq!(first_column(name, &cells, |_| {}).columns()[0].period, None, "{name}");
    }
}

#[test]
fn each_option_of_a_question_is_a_feature() {
    for (a, b, c, d) in [
        ("golf;chess", "chess;go", "go;golf", "golf"),
        ("golf, chess", "chess, go", "go, golf", "golf"),
        ("['golf', 'chess']", "['chess', 'go']", "['go', 'golf']", "['golf']"),
    ] {
        let table = read(file("hobby", &repeated(&[a, b, c, d, ""])));
        let features = table.features().unwrap();
        assert_eq!(features.names, ["hobby=chess", "hobby=go", "hobby=golf", "weight"]);
        assert_eq!(features.data[..3], [1.0, 0.0, 1.0]);
        assert_eq!((&features.data[16..19], features.filled[4]), (&[0.0; 3][..], 0.0));
        let (rows, notes) = applied(&Encoder::fit(&table).unwrap(), &file("hobby", &[b, "darts"]));
        assert_eq!(rows, [[1.0, 1.0, 0.0, 0.5], [0.0, 0.0, 0.0, 1.5]]);
        assert_eq!(notes, ["unseenOptions"]);
    }
    let coded = first_column("q", &["1,3", "2", "3,2"], |o| o.multiple_choice = vec![0.into()]);
    assert_eq!(data(&coded), [1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn values_that_only_contain_a_comma_are_not_split() {
    let names = ["Lee, Ann", "Lee, Bo", "Kim, Ann", "Kim, Bo", "Ray, Ann", "Ray, Bo"];
    for cells in [&names[..], &["Yes, always", "Yes, at times", "No"]] {
        assert_eq!(read(file("x", &repeated(cells))).columns()[0].kind, ColumnKind::Categories);
    }
}

#[test]
fn options_among_measurements_only_describe_the_clusters() {
    let hobbies = ["golf;chess", "chess;go", "go;golf", "golf"];
    let line = |row: usize| format!("{},{row}.5,{}.1,{}.2", hobbies[row % 4], row % 7, row % 5);
    let features = read(generate("hobby,a,b,c", 24, line)).features().unwrap();
    assert_eq!(features.names, ["a", "b", "c"]);
    assert_eq!(features.categories[0].levels, ["chess", "not chess"]);
    assert_eq!(
        (features.categories.len(), &features.categories[0].codes[..3]),
        (3, &[0, 0, 1][..])
    );
}

const COMMENTS: [&str; 4] = [
    "The parcel was late and the parcel was wet",
    "Two late Parcels, see https://example.org/invoice for them",
    "My invoice’s total of 12 is wrong",
    "Nothing else comes to my mind, wrong invoice",
];

#[test]
fn text_is_weighted_words_and_an_id_beside_it_is_no_feature() {
    for id in ["id", ""] {
        let table =
            read(generate(&format!("{id}\tcomment"), 4, |r| format!("{r}\t{}", COMMENTS[r])));
        let features = table.features().unwrap();
        assert_eq!(roles(&table), "IF");
        let words = ["invoice", "late", "parcel", "wrong"].map(|word| format!("comment: {word}"));
        assert_eq!(features.names, words);
        let twice = 1.0 + 2.0_f64.ln();
        let length = twice.hypot(1.0);
        assert_close(&features.data[..4], &[0.0, 1.0 / length, twice / length, 0.0]);

        let new = "comment\tx\nINVOICES again\t1\nquite new words\t2\n";
        let (rows, notes) = applied(&Encoder::fit(&table).unwrap(), new);
        assert_eq!(rows[0], [1.0, 0.0, 0.0, 0.0]);
        assert_eq!(notes, ["noSharedWords", "gapsFilledAsFitted"]);
    }
}

#[test]
fn text_beside_numbers_is_offered_and_can_replace_or_join_them() {
    let file = file("comment", &COMMENTS);
    let width = |set: fn(&mut ReadOptions)| read_with(&file, set).features().unwrap().width;
    assert_note(&read(&file), "you can cluster on its words (--text)");
    assert_eq!(width(|_| {}), 1);
    assert_eq!(width(|options| options.text = vec!["comment".into()]), 4);
    assert_eq!(width(|options| options.roles = vec![RoleChoice::new(0, Role::Feature)]), 5);
}

fn order(columns: &[&str], answers: &str) -> AnswerOrder {
    let columns = columns.iter().map(|&column| column.into()).collect();
    AnswerOrder::new(columns, answers.split(',').map(Into::into).collect())
}

#[test]
fn answers_are_ranked_in_the_order_that_is_given() {
    let file = "a,b,c\nA-,B,red\na,B,blue\nB,A,red\nA-,later,blue\n";
    let with = |order| read_with(file, |o| (o.header, o.orders) = (Some(1), vec![order]));
    let everywhere = with(order(&[], "C,B,A-,A"));
    assert_eq!(Vec::from_iter((0..3).flat_map(|row| everywhere.number(row, 0))), [3.0, 4.0, 2.0]);
    assert_eq!(everywhere.columns()[0].order, ["B", "A-", "a"]);
    assert_eq!(everywhere.columns()[1].kind, ColumnKind::Other);
    let named = with(order(&["a", "b"], "C,B,A-,A"));
    assert_note(&named, "has \"later\" on line 5, which counts as a gap");
    let (rows, _) = applied(&Encoder::fit(&named).unwrap(), "a,b,c\nc,A,red\n");
    assert_eq!(rows[0][..2], [1.0, 4.0]);
}

#[test]
fn degrees_of_any_subject_are_ranked() {
    for scale in [
        &["No impact", "Minor impact", "Neutral", "Moderate impact", "Major impact"][..],
        &["Not a problem", "Minor problem", "Moderate problem", "Serious problem"],
        &["Not at all worried", "Slightly worried", "Somewhat worried", "Very worried"],
        &["Very unsafe", "Unsafe", "Neutral", "Safe", "Very safe"],
    ] {
        let expected = Vec::from_iter((1..=scale.len()).map(|rank| rank as f64));
        assert_eq!(values("q", scale), expected, "{scale:?}");
    }
    let colours = first_column("q", &repeated(&["red wine", "white wine", "no wine"]), |_| {});
    assert!(colours.columns()[0].one_hot);
}

#[test]
fn a_request_that_cannot_be_met_is_refused_with_its_cause() {
    let refused = |set: &dyn Fn(&mut ReadOptions)| {
        refusal_with(file("size", &["S", "M", "L", "XL"]), |options| set(options))
    };
    for (order, cause) in [
        (order(&[], "S,M,s"), "2 to 255 answers that are all different"),
        (order(&[], "S,M,L"), "no column has only the answers"),
        (order(&["size"], "S,M"), "which lacks \"l\" and \"xl\""),
        (order(&["sise"], "S,M"), "there is no column \"sise\""),
    ] {
        assert_contains(&refused(&|options| options.orders = vec![order.clone()]), cause);
    }
    for (column, period, cause) in
        [(1, -3.0, "a positive number"), (1, f64::NAN, "a positive"), (0, 7.0, "only numbers")]
    {
        assert_contains(&refused(&|o| o.wrap = vec![Wrap::new(column, period)]), cause);
    }
    assert_contains(&refused(&|options| options.text = vec![0.into()]), "has no word or option");
    assert_contains(&refused(&|options| options.shapes = true), "a shape needs at least 3");
}

/// Shops that sell more in odd or in even months. `sales` combines a shop's size with that pattern.
fn shops(sales: fn(f64, f64) -> f64) -> String {
    generate("area,Jan,Feb,Mar,Apr,May,Jun", 12, |row| {
        let month = |month: usize| sales((row * row + 1) as f64, [-1.0, 1.0][(row + month) % 2]);
        format!("{row}.5{}", String::from_iter((0..6).map(|m| format!(",{}", month(m)))))
    })
}

#[test]
fn series_that_differ_in_size_can_be_compared_by_shape() {
    let amounts = shops(|size, pattern| size * (10.0 + 5.0 * pattern));
    assert_eq!(codes(&read(&amounts)), ["seriesDifferInSize"]);
    let table = read_with(&amounts, |options| options.shapes = true);
    let features = table.features().unwrap();
    assert_eq!(features.names[..2], ["area", "relative Jan"]);
    assert_eq!(features.data[7..14], [1.5, 1.5, 0.5, 1.5, 0.5, 1.5, 0.5]);
    let new = "Jun,May,Apr,Mar,Feb,Jan,area\n0,0,0,0,0,12,3\n0,0,0,0,0,0,4\n";
    let (rows, _) = applied(&Encoder::fit(&table).unwrap(), new);
    assert_eq!(rows, [[3.0, 6.0, 0.0, 0.0, 0.0, 0.0, 0.0], [4.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0]]);

    let levels = read_with(shops(|size, pattern| size + 2.0 * pattern), |o| o.shapes = true);
    assert_eq!(data(&levels)[7..14], [1.5, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0]);
    assert!(codes(&read(shops(|size, pattern| 500.0 + size / 50.0 + 40.5 * pattern))).is_empty());
}

#[test]
fn a_stored_encoder_comes_back_unchanged_or_is_refused() {
    let line = |row: usize| {
        let hobby = ["golf;chess", "chess;go", "go;golf", "golf"][row];
        format!("{}\t{hobby}\t{}\t170925120{row}\t{row}.5\t2\t3", COMMENTS[row], 7 * row)
    };
    let table = read_with(generate("text\thobby\thour\ttimestamp\tw1\tw2\tw3", 4, line), |o| {
        (o.header, o.features, o.shapes) = (Some(1), vec!["1-7".into()], true);
    });
    let encoder = Encoder::fit(&table).unwrap();
    let stored = serde_json::to_value(&encoder).unwrap();
    assert_eq!(serde_json::from_value::<Encoder>(stored.clone()).unwrap(), encoder);
    for (column, path, value) in [
        (0, "reading/words/weights", serde_json::json!([1.0])),
        (0, "medians", serde_json::json!([])),
        (1, "reading/choices/options", serde_json::json!(["go", "chess", "golf"])),
        (2, "reading/angles/period", 0.into()),
        (3, "reading/times/unixTime/ticksPerSecond", 0.into()),
        (4, "reading/series/width", 0.into()),
    ] {
        let mut damaged = stored.clone();
        *damaged.pointer_mut(&format!("/columns/{column}/encoding/derived/{path}")).unwrap() =
            value;
        let error = serde_json::from_value::<Encoder>(damaged).unwrap_err().to_string();
        assert_contains(&error, "is not valid");
    }
}
