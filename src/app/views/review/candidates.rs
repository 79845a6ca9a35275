//! Draws the table of the selected headword's translations, with their confidence, counts and
//! verdicts. A click selects a row, and the buttons at its end accept or reject the pair.

use egui::{Button, Rect, RichText, Sense, Ui, vec2};

use crate::app::widgets::{
    Column, Row, Table, Text, confidence_bar, number, scroll_rows, verdict_mark,
};
use crate::app::{Action, Actions, SelectedPair, Workspace};
use crate::corpus::CorpusKind;
use crate::project::Verdict;
use crate::text::{Gender, PartOfSpeech};

/// A column of plain text, with a cell for each of [`Workspace::choices`].
pub struct TextColumn {
    pub column: Column,
    pub cells: Vec<String>,
}

/// Such as `noun, f.`: what has been recorded, or else what the draft says.
fn grammar(work: &Workspace, choice: &SelectedPair) -> String {
    let (given, drafted) = (work.log.target_class(&choice.stored), choice.grammar().target);
    let class = given.part_of_speech.or(drafted.part_of_speech).map(|class| match class {
        PartOfSpeech::Noun | PartOfSpeech::Verb => class.name(),
        _ => class.abbreviation(),
    });
    let gender = given.gender.or(drafted.gender).map(Gender::abbreviation);
    class.into_iter().chain(gender).collect::<Vec<_>>().join(", ")
}

/// The columns of text that follow the confidence.
fn extras(work: &Workspace, choices: &[SelectedPair]) -> Vec<TextColumn> {
    let extra = |column, cell: &dyn Fn(&SelectedPair) -> Option<String>| TextColumn {
        column,
        cells: choices.iter().map(|choice| cell(choice).unwrap_or_default()).collect(),
    };
    let count = match work.settings().kind {
        CorpusKind::Parallel => {
            Column::fixed("Together", 58.0).help("How often it was seen with the headword")
        }
        CorpusKind::Comparable => {
            Column::fixed("Uses", 58.0).help("How often it occurs in its own text")
        }
    };
    let mut extras = Vec::new();
    let help = "The part of speech and the gender that it has in this pair";
    let grammar =
        extra(Column::fixed("Grammar", 76.0).help(help), &|choice| Some(grammar(work, choice)));
    let status = extra(Column::fixed("Usage", 72.0), &|choice| {
        let status =
            work.log.status(&choice.stored).filter(|_| choice.verdict == Some(Verdict::Accepted));
        Some(status?.label().to_owned())
    });
    extras.extend(
        [grammar, status].into_iter().filter(|it| it.cells.iter().any(|cell| !cell.is_empty())),
    );
    extras.push(extra(count.right(), &|choice| Some(number(choice.candidate?.count))));
    if choices.iter().any(|choice| choice.candidate.is_some_and(|found| found.basis().is_some())) {
        let column = Column::fixed("Rests on", 62.0)
            .help("Whether the corpus, the pretrained encoder or both speak for it");
        extras.push(extra(column, &|choice| Some(choice.candidate?.basis()?.name().to_owned())));
    }
    if let Some(gold) = &work.gold {
        let column = Column::fixed("Gold", 52.0)
            .help("Whether the gold dictionary has this pair, or it is new");
        let mark = |choice: &SelectedPair| {
            if gold.has_pair(&work.selected, choice.target) { "in gold" } else { "new" }
        };
        extras.push(extra(column, &|choice| Some(mark(choice).to_owned())));
    }
    if let Some(paths) = choices.iter().find_map(|choice| choice.candidate?.paths.as_ref()) {
        let title = match &paths.witnesses[..] {
            [only] => format!("Via {}", only.language.name()),
            _ => "Via".to_owned(),
        };
        let column = Column::fixed(title, 88.0)
            .help("Whether a path over a third language leads back to the headword. See Pivot.");
        extras.push(extra(column, &|choice| choice.candidate?.via()));
    }
    extras
}

pub fn table(ui: &mut Ui, work: &Workspace, compared: Vec<TextColumn>, actions: &mut Actions) {
    let choices = work.choices();
    if choices.is_empty() {
        let (from, to) = (work.settings().from.name(), work.settings().to.name());
        let absent = format!("The {from} text does not have it. You can still type a translation.");
        let untranslated =
            format!("The project has no {to} text. Press T and type the translation.");
        ui.weak(match work.entry() {
            Some(entry) if entry.count > 0 && work.settings().monolingual => untranslated.as_str(),
            _ if work.is_looking_up() || work.loading().is_some() => "Looking it up…",
            _ if work.corpus().is_none() => {
                "Looking it up needs the corpus. Build again to load it."
            }
            Some(entry) if entry.count > 0 => {
                "The method found no translation. Select words in an example, or type one."
            }
            _ => absent.as_str(),
        });
        return;
    }
    let mut extras = extras(work, &choices);
    extras.extend(compared);
    let bar = (ui.available_width() * 0.2 - extras.len() as f32 * 8.0).clamp(84.0, 180.0);
    let confidence =
        Column::fixed("Confidence", bar).help("The estimated chance that the pair is right");
    let mut columns =
        vec![Column::fixed("", 10.0), Column::share("Translation", 1.0).at_most(300.0), confidence];
    columns
        .extend(extras.iter().map(|extra| extra.column.clone()).chain([Column::fixed("", 56.0)]));
    let table = Table::new(ui, columns);
    table.header(ui);
    let current = work.choice().map(|choice| choice.target);
    let selected = choices.iter().position(|choice| Some(choice.target) == current);
    scroll_rows(ui, "candidate rows", choices.len(), selected, |ui, at| {
        let SelectedPair { target, verdict, candidate, .. } = choices[at];
        let spelling = choices[at].spelling();
        let confidence = candidate.map(|found| found.confidence.to_string()).unwrap_or_default();
        let texts = extras.iter().map(|extra| extra.cells.get(at).map_or("", String::as_str));
        let cells: Vec<_> = [spelling, &confidence]
            .into_iter()
            .chain(texts.clone())
            .chain([verdict.map_or("", Verdict::name)])
            .collect();
        let row = table.row(ui, selected == Some(at), &cells);
        let (mark, colour) = verdict_mark(ui, verdict);
        Text::new(mark).colour(colour).paint(
            ui,
            row.cell(0).expand(6.0).translate(vec2(3.0, 0.0)),
            egui::Align::Center,
        );
        let text = Text::new(spelling).size(14.5);
        row.text(
            ui,
            1,
            match verdict {
                None => text,
                Some(Verdict::Accepted) => text.strong(),
                Some(_) => text.struck(),
            },
        );
        match candidate {
            Some(found) => confidence_bar(ui, row.cell(2), found.confidence),
            None => row.text(ui, 2, Text::new("added").weak()),
        }
        (3..).zip(texts).for_each(|(column, text)| row.text(ui, column, Text::new(text).weak()));
        if row.response.clicked() {
            actions.push(Action::select(&work.selected, Some(target)));
        }
        if let Some(verdict) = buttons(ui, &row, 3 + extras.len(), &choices[at]) {
            actions.push(Action::select(&work.selected, Some(target)));
            actions.push(Action::decide(&work.selected, target, verdict));
        }
    });
}

/// The verdict that was clicked. Clicking the present one takes it back.
fn buttons(
    ui: &mut Ui,
    row: &Row,
    column: usize,
    choice: &SelectedPair,
) -> Option<Option<Verdict>> {
    let mut clicked = None;
    ui.spacing_mut().button_padding = vec2(4.0, 1.0);
    ui.spacing_mut().interact_size.y = 20.0;
    for (offset, verdict) in [(0.0, Verdict::Accepted), (30.0, Verdict::Rejected)] {
        let ((mark, colour), is_set) =
            (verdict_mark(ui, Some(verdict)), choice.verdict == Some(verdict));
        let is_lit = is_set || row.response.contains_pointer();
        let mark =
            if is_lit { RichText::new(mark).color(colour) } else { RichText::new(mark).weak() };
        let button = Button::new(mark).frame_when_inactive(is_lit).sense(Sense::CLICK);
        let place = Rect::from_min_size(row.cell(column).min + vec2(offset, 2.0), vec2(26.0, 22.0));
        let (act, key) = (Verdict::act(Some(verdict)), if offset == 0.0 { "A" } else { "R" });
        let response =
            ui.place(place, button).accessible_name(format!("{act} {}", choice.spelling()));
        if response
            .on_hover_text(if is_set {
                "Leave it undecided (U)".into()
            } else {
                format!("{act} ({key})")
            })
            .clicked()
        {
            clicked = Some((!is_set).then_some(verdict));
        }
    }
    clicked
}
