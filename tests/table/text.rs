//! Encodings, separators and quotes.

use encoding_rs::*;
use varsmooth::table::Separator;

use super::support::*;

#[test]
fn legacy_code_pages_are_detected_and_announced() {
    for (encoding, name) in [
        (WINDOWS_1252, "température élevée"),
        (WINDOWS_1251, "средняя температура воздуха"),
        (SHIFT_JIS, "きょうの気温とデータ"),
        (GBK, "今天的平均温度和湿度"),
        (EUC_KR, "오늘의 평균 기온과 습도"),
    ] {
        let table = read(encoding.encode(&format!("{name},b\n1,2\n3,5\n")).0);
        assert_eq!(names(&table)[0], name);
        assert_note(&table, encoding.name());
    }
}

#[test]
fn a_chosen_encoding_is_used_or_refused() {
    let file = b"a,b\n\xe4,1\n\xf6,2\n";
    assert_eq!(read_with(file, |o| o.encoding = Some("cp1251".into())).cell(0, 0), "д");
    assert_contains(
        &refusal_with(file, |o| o.encoding = Some("utf8".into())),
        "line 2 is not valid",
    );
    assert_contains(&refusal_with(file, |o| o.encoding = Some("runes".into())), "\"runes\"");
}

#[test]
fn one_stray_byte_does_not_spoil_utf8() {
    let table = read(["name,x\näöüéè,1\n".as_bytes(), b"caf\xe9,2\n"].concat());
    assert_eq!([table.cell(0, 0), table.cell(1, 0)], ["äöüéè", "café"]);
    assert_note(&table, "line 3");
}

#[test]
fn utf32_is_not_taken_for_utf16() {
    let bytes: Vec<u8> =
        "\u{feff}x\n1\n5\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_eq!(data(&read(bytes)), [1.0, 5.0]);
}

#[test]
fn the_separator_is_the_one_that_leaves_numbers_whole() {
    for file in
        ["1,5;2,5\n3,5;4\n", "1,5 2,5\n3,5 4,0\n", "1,5\t2,5\n3,5\t4\n", "1.5, 2.5\n3.5, 4\n"]
    {
        assert_eq!(data(&read(file)), [1.5, 2.5, 3.5, 4.0], "{file}");
    }
    assert_eq!(data(&read("Sample 1,2\nSample 2,3\nSample 3,7\n")), [2.0, 3.0, 7.0]);
}

#[test]
fn commas_part_two_columns_unless_the_header_has_one_name() {
    assert_eq!(data(&read("1,5\n2,7\n")), [1.0, 5.0, 2.0, 7.0]);
    let table = read("length\n1,5\n2,7\n");
    assert_eq!(data(&table), [1.5, 2.7]);
    assert_note(&table, "--separator");
}

#[test]
fn a_chosen_separator_beats_the_guess() {
    let table = read_with("a;b|c\nx;1|2\ny;3|5\n", |o| o.separator = Some(Separator::Pipe));
    assert_eq!(names(&table), ["a;b", "c"]);
}

#[test]
fn doubled_tabs_are_padding_only_if_rows_differ_in_length() {
    assert_eq!(data(&read("1\t2\n3\t\t4\n5\t7\n")), [1.0, 2.0, 3.0, 4.0, 5.0, 7.0]);
    let table = read("a\tb\tc\n1\t2\t3\n4\t\t6\n7\t8\t1\n");
    assert_eq!((table.number(1, 1), table.number(1, 2)), (None, Some(6.0)));
}

#[test]
fn quotes_hold_separators_line_ends_and_quotes() {
    let table =
        read("name,x\n \"a,b\" ,1\n\"c\rd\r\ne\",2\n\"f\"\"g\",3\n\"h\\\"i\",4\n5\" disk,9\n");
    let cells: Vec<&str> = (0..5).map(|row| table.cell(row, 0)).collect();
    assert_eq!(cells, ["a,b", "c\rd\r\ne", "f\"g", "h\"i", "5\" disk"]);
    assert_eq!(table.line(2), 6);
}

#[test]
fn stray_quotes_never_swallow_rows_silently() {
    let table = read("name,x\n\"open,1\nb,2\nc,4\n");
    assert_eq!(data(&table), [1.0, 2.0, 4.0]);
    assert_note(&table, "quote on line 2");
    for (file, rows) in [
        ("name,x,y\na,1,2\n\",2,3\n\",4,5\nb,6,1\n", 4),
        ("name\tx\n\"big jar\t1\nbox\tNA\nnail 2\"\t4\nlid\t5\n", 4),
        ("a,x,b\n\"u,1,v\nu,2,v\"\nu,4,v\n", 3),
        ("a,b,c\n\"u,v,w\nu,v,x\nt,v,w\nt\",y,w\nu,v,w\n", 5),
    ] {
        let table = read(file);
        assert_eq!(table.rows(), rows, "{file}");
        assert_note(&table, "was kept as text");
    }
    let table = read("x,remark,y\n1,\"dry, warm\n2, or so\",3\n4,none,5\n");
    assert_eq!(table.cell(0, 1), "dry, warm\n2, or so");
    assert_note(&table, "starts on line 2");
}

#[test]
fn whole_lines_in_quotes_are_split() {
    for file in [
        "\"name,x,y\"\n\"a,1.5,2\"\n\"\"\"b, c\"\",3,4\"\n\"d,5,7\"\n",
        "name,x,y\na,1.5,2\n\"\"\"b, c\"\",3,4\"\nd,5,7\n",
        "name;x;y\n\"a;1,5;2\"\n\"b, c;3;4\"\nd;5;7\n",
        "Plots\n\"name\tx\ty\"\n\"a\t1.5\t2\"\n\"b, c\t3\t4\"\n\"d\t5\t7\"\n",
        "\"name,x,y\";\n\"a,1.5,2\";\n\"\"\"b, c\"\",3,4\";\nd;e,5,7\n",
    ] {
        let table = read(file);
        assert_eq!((names(&table), table.cell(1, 0)), (vec!["name", "x", "y"], "b, c"), "{file}");
        assert_eq!(data(&table), [1.5, 2.0, 3.0, 4.0, 5.0, 7.0], "{file}");
        assert_note(&table, "a whole row is enclosed in quotes");
    }
    for column in
        ["\"1,5\"\n\"2,5\"\n", "name\n\"Lee, Ann\"\n\"Roy, Bo\"\n", "\"New York\"\n\"Le Mans\"\n"]
    {
        assert_eq!(read(column).columns().len(), 1, "{column}");
    }
}

#[test]
fn few_words_and_many_signs_keep_their_code_page() {
    let western = "£|£ Zürich|€ £ Genève|¥|m² m³|°C|µg ±|½|São Paulo|España Logroño|Tromsø Bodø|\
                   Città Forlì|Crème brûlée|Næstved Århus|Größe|Conceição|£ Þórshöfn|Nº 1ª|l’été – Noël";
    for (encoding, cases) in [
        (WINDOWS_1252, western),
        (
            WINDOWS_1250,
            "Łódź Wrocław Białystok|Plzeň Třebíč Děčín|Győr Hódmezővásárhely|Poznań Gdańsk Częstochowa|Čakovec Kovačević Šibenik|°C Kraków Płock Elbląg",
        ),
        (ISO_8859_2, "Łódź Elbląg Świnoujście Wałbrzych"),
        (WINDOWS_1251, "Москва Пермь Казань|°C Київ Львів Харків"),
        (KOI8_R, "Москва Пермь Казань"),
        (WINDOWS_1253, "Αθήνα Πάτρα Ηράκλειο"),
        (WINDOWS_1254, "Diyarbakır Eskişehir Muğla"),
        (SHIFT_JIS, "東京 さいたま 名古屋"),
        (GBK, "北京 上海 广州 深圳"),
        (BIG5, "臺北 高雄 臺中 新竹"),
        (EUC_KR, "서울 부산 대구 인천"),
    ] {
        for case in cases.split('|') {
            let words: Vec<&str> = case.split(' ').collect();
            let word = |row: usize| match words[row % words.len()] {
                sign @ ("£" | "€" | "¥") => format!("{sign}{row}"),
                word => word.to_owned(),
            };
            let text = generate("place,x", 60, |row| format!("{},{}", word(row), row * row));
            let table = read(encoding.encode(&text).0);
            let found: Vec<&str> = (0..words.len()).map(|row| table.cell(row, 0)).collect();
            assert_eq!(
                found,
                (0..words.len()).map(word).collect::<Vec<_>>(),
                "{}",
                encoding.name()
            );
        }
    }
    assert_eq!(names(&read(MACINTOSH.encode("durée,Größe\r1,2\r3,5\r").0)), ["durée", "Größe"]);
}
