//! `counterterm grade`

use std::io::Read;
use std::path::Path;

use counterterm::Progress;
use counterterm::internals::formats::{Input, read_table};
use counterterm::internals::project::{Project, Verdict};

use crate::support::{bicycle, bundled, counterterm, failure, table};

fn grade(folder: &Path, arguments: &str) -> assert_cmd::Command {
    let mut command = counterterm(folder);
    command.arg("grade").args(arguments.split(' '));
    command
}

/// Makes the project `p` and a sheet of eight pairs, and returns the sheet's rows.
fn sheet(folder: &Path) -> Vec<Vec<String>> {
    let mut new = counterterm(folder);
    new.args(["new", "p"]).args(bicycle()).args(["--method", "dice", "--gold"]);
    new.arg(bundled("bicycle/gold.en-de.tsv")).assert().success();
    grade(folder, "sample p sheet.xlsx --size 8").assert().success();
    rows(&folder.join("sheet.xlsx"))
}

fn rows(path: &Path) -> Vec<Vec<String>> {
    read_table(&Input::new(path), &[], &Progress::new())
        .unwrap()
        .rows
        .into_iter()
        .map(|row| row.cells)
        .collect()
}

/// Saves the sheet as CSV, upside down and in capitals, with `grades` on its first pairs.
fn hand_back(path: &Path, sheet: &[Vec<String>], grades: &[&str]) {
    let grades = grades.iter().chain(std::iter::repeat(&""));
    let line =
        |(row, grade): (&Vec<String>, _)| format!("{};{};{grade}\n", row[0], row[1]).to_uppercase();
    let mut lines: Vec<String> = sheet[1..].iter().zip(grades).map(line).collect();
    lines.push("Source;Target;Grade\n".to_owned());
    lines.reverse();
    std::fs::write(path, lines.concat()).unwrap();
}

#[test]
fn a_sheet_has_examples_and_a_drop_down_and_gives_no_score_away() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = sheet(folder.path());
    assert_eq!(sheet.len(), 9);
    assert_eq!(sheet[0][..5], ["source", "target", "grade", "grader", "source example 1"]);
    assert!(sheet[1..].iter().all(|row| row[2].is_empty() && row[4].len() > row[0].len()));
    let file = std::fs::File::open(folder.path().join("sheet.xlsx")).unwrap();
    let (mut archive, mut xml) = (zip::ZipArchive::new(file).unwrap(), String::new());
    archive.by_name("xl/worksheets/sheet1.xml").unwrap().read_to_string(&mut xml).unwrap();
    assert!(xml.contains("perfect,not irrelevant,miss"));

    grade(folder.path(), "sample p second.csv").assert().success();
    let pairs =
        |rows: &[Vec<String>]| rows.iter().map(|row| row[..2].join("|")).collect::<Vec<_>>();
    assert_eq!(pairs(&rows(&folder.path().join("second.csv"))), pairs(&sheet));
}

#[test]
fn mangled_sheets_come_back_once_and_add_up_to_a_report() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, sheet) = (folder.path(), sheet(folder.path()));
    hand_back(
        &folder.join("a.csv"),
        &sheet,
        &["perfect", "perfect", "miss", "miss", "not-irrelevant"],
    );
    hand_back(&folder.join("b.csv"), &sheet, &["1", "3.0", "Miss.", "ｍｉｓｓ"]);
    for arguments in ["a.csv --grader First", "b.csv --grader second", "a.csv --grader FIRST"] {
        grade(folder, &format!("import p {arguments}")).assert().success();
    }
    let report = table(&mut grade(folder, "report p --accept"));
    let has = |start: &[&str]| {
        report.iter().any(|row| row.len() >= start.len() && row[..start.len()] == *start)
    };
    assert!(has(&["cohens_kappa", "4", "0.5000"]), "{report:?}");
    assert!(has(&["grader", "First", "5", "0.4000", "0.2000", "0.4000"]), "{report:?}");
    assert!(has(&["all", "all", "9"]), "{report:?}");
    assert!(has(&[&sheet[2][0], &sheet[2][1], "second", "miss"]), "{report:?}");
    let log = Project::open(&folder.join("p")).unwrap().log().unwrap();
    assert_eq!(log.verdict(&sheet[1][0], &sheet[1][1]), Some(Verdict::Accepted));
    assert_eq!(log.verdicts().count(), 1);
    assert!(failure(&mut grade(folder, "sample p a.csv")).contains("already holds grades"));
    assert!(failure(&mut grade(folder, "sample p p/project.ron")).contains("needs this file"));
    assert!(failure(&mut grade(folder, "sample p sheet.ods")).contains("End it in .xlsx"));
}

#[test]
fn a_faulty_sheet_names_its_row_and_nothing_of_it_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, mut sheet) = (folder.path(), sheet(folder.path()));
    let refusal = |sheet: &[_], grades: &[_], arguments| {
        hand_back(&folder.join("a.csv"), sheet, grades);
        failure(&mut grade(folder, arguments))
    };
    let named = "import p a.csv --grader first";
    assert!(
        refusal(&sheet, &["miss", "good"], named).contains("a.csv, row 8: “GOOD” is not a grade")
    );
    assert!(refusal(&sheet, &[], named).contains("no pair on it has a grade"));
    assert!(refusal(&sheet, &["miss"], "import p a.csv").contains("who graded"));
    sheet[1][1] = "Fremdkörper".to_owned();
    assert!(refusal(&sheet, &["miss", "miss"], named).contains("row 9"));
    sheet[1] = sheet[2].clone();
    assert!(refusal(&sheet, &["miss", "perfect"], named).contains("another grade"));
    assert!(
        table(&mut grade(folder, "report p")).iter().any(|row| row.join("|") == "all|all|0|||")
    );
}
