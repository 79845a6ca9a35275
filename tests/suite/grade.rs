//! `counterterm grade`

use std::io::Read;
use std::path::Path;

use counterterm::Progress;
use counterterm::internals::formats::{Input, read_table};
use counterterm::internals::project::{Key, Kind, Project, Verdict};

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

#[test]
fn the_report_agrees_with_evaluate_and_says_how_many_more_grades_it_needs() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, sheet) = (folder.path(), sheet(folder.path()));
    hand_back(&folder.join("a.csv"), &sheet, &["perfect"]);
    grade(folder, "import p a.csv --grader first").assert().success();
    let report = table(&mut grade(folder, "report p"));
    let row = |name: &str| report.iter().find(|row| row[0] == name).unwrap();
    let corrected = row("corrected_precision");
    assert!(corrected[2].is_empty() && corrected[5].contains("too few"), "{corrected:?}");
    let said = grade(folder, "report p").output().unwrap().stderr;
    let said = String::from_utf8(said).unwrap();
    assert!(said.contains("occurrences has a grade") && said.contains("grade about"), "{said}");

    let draft =
        counterterm(folder).arg("extract").args(bicycle()).args(["--method", "dice"]).output();
    std::fs::write(folder.join("draft.tsv"), draft.unwrap().stdout).unwrap();
    let mut evaluate = counterterm(folder);
    evaluate
        .args(["evaluate", "draft.tsv", "--json", "--gold"])
        .arg(bundled("bicycle/gold.en-de.tsv"));
    let json: serde_json::Value =
        serde_json::from_slice(&evaluate.output().unwrap().stdout).unwrap();
    let evaluated = json["precision_at"]["1"].as_f64().unwrap();
    assert_eq!(row("precision_at_1")[2], format!("{evaluated:.4}"));
}

#[test]
fn a_translators_own_translation_and_comment_come_back_and_can_be_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, sheet) = (folder.path(), sheet(folder.path()));
    assert_eq!(sheet[0][8..], ["right translation", "comment"]);
    let [first, second] = [1, 2].map(|row| sheet[row][..2].join("\t"));
    let text = format!(
        "source\ttarget\tgrade\tright translation\tcomment\n{first}\tmiss\tDingsda\tColloquial\n\
         {second}\t\t\tOnly in the plural\n"
    );
    std::fs::write(folder.join("a.tsv"), text).unwrap();
    grade(folder, "import p a.tsv --grader first").assert().success();
    let log = || Project::open(&folder.join("p")).unwrap().log().unwrap();
    let report = table(&mut grade(folder, "report p"));
    assert!(
        report.iter().any(|row| row.join("\t") == format!("{first}\tfirst\tDingsda\tColloquial"))
    );
    assert!(log().lexicon().is_empty(), "a remark is only an offer");
    for _ in 0..2 {
        grade(folder, "report p --accept-remarks").assert().success();
    }
    let pairs = log().lexicon();
    let accepted: Vec<_> =
        pairs.iter().map(|pair| [&pair.source, &pair.target, &pair.note]).collect();
    assert_eq!(accepted, [[&sheet[1][0], "Dingsda", "Colloquial"]]);
    assert_eq!(log().get(&Key::new(Kind::NOTE, &sheet[2][0], &sheet[2][1])), "Only in the plural");
}

#[test]
fn a_grade_stays_in_the_report_when_its_headword_is_respelt() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, sheet) = (folder.path(), sheet(folder.path()));
    hand_back(&folder.join("a.csv"), &sheet, &["perfect"]);
    grade(folder, "import p a.csv --grader first").assert().success();
    let before = table(&mut grade(folder, "report p --accept"));
    counterterm(folder).args(["rename", "p", &sheet[1][0], "respelt"]).assert().success();
    assert_eq!(table(&mut grade(folder, "report p")), before);
}

#[test]
fn no_cell_of_a_text_sheet_is_a_formula_and_the_sheet_still_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let starts = ["=SUM(1)", "+1", "-1", "@A1", "\"=1\""];
    let lines = starts.map(|start| format!("{start} chain\n"));
    std::fs::write(folder.join("en"), lines.concat() + "bell\n").unwrap();
    std::fs::write(folder.join("de"), lines.concat().replace("chain", "Kette") + "Klingel\n")
        .unwrap();
    counterterm(folder).args("new p en=en de=de --from en --to de".split(' ')).assert().success();
    for (name, separator) in [("sheet.tsv", '\t'), ("sheet.csv", ',')] {
        grade(folder, &format!("sample p {name} --grader =Second")).assert().success();
        let written = std::fs::read_to_string(folder.join(name)).unwrap();
        for cell in written.split([separator, '\n']) {
            assert!(!cell.trim_start_matches('"').starts_with(['=', '+', '-', '@']), "{written}");
        }
        let quote = if separator == ',' { "\"" } else { "" };
        let [ungraded, graded] = ["", "1"].map(|grade| {
            format!("Kette{quote}{separator}{quote}{grade}{quote}{separator}{quote}'")
        });
        std::fs::write(folder.join(name), written.replace(&ungraded, &graded)).unwrap();
        grade(folder, &format!("import p {name}")).assert().success();
    }
    let report = table(&mut grade(folder, "report p"));
    assert!(report.iter().any(|row| row.join("|").starts_with("grader|=Second|1|")), "{report:?}");
}
