//! The lesson on association measures. It counts a contingency table for two words, lets the class
//! change its cells, and ranks translations by four measures.

use egui::{DragValue, Grid, Ui};

use super::parts::{bars, compute_live, ranking, scaled, word_menu};
use super::text::{self, WordSelection};
use super::{About, Lesson};
use crate::app::widgets::Text;
use crate::app::{Memo, State};
use crate::methods::parallel::association::Contingency;
use crate::methods::{Candidate, Guidance, Method};
use crate::{Progress, Result};

/// Each measure's short title and its method's name.
const MEASURES: [(&str, &str); 4] = [
    ("Information", "mutual-information"),
    ("Dice", "dice"),
    ("Brown", "brown"),
    ("Melamed", "melamed"),
];

/// The text and the two words.
type Input = (String, [String; 2]);

/// Lines with both words, with the source alone, with the target alone, and with neither.
type Cells = [u32; 4];

struct Counts {
    selections: [WordSelection; 2],
    cells: Cells,
    rankings: Vec<Vec<Candidate>>,
}

#[derive(Default)]
pub struct AssociationLesson {
    words: [String; 2],
    counts: Memo<Input, Counts>,
    /// The text's own cells, and what the class has made of them.
    changed: Option<(Cells, Cells)>,
}

fn count((text, words): &Input, progress: &Progress) -> Result<Counts> {
    let corpus = text::parallel(text, progress)?;
    let (source, target) = (corpus.source(), corpus.target());
    let selections =
        [WordSelection::new(source, &words[0])?, WordSelection::new(target, &words[1])?];
    let mut cells = [0; 4];
    for segment in source.segment_ids() {
        let lacks = |side: usize| {
            [source, target][side].find_in(segment, &selections[side].phrase).next().is_none()
        };
        cells[2 * usize::from(lacks(0)) + usize::from(lacks(1))] += 1;
    }
    let rank = |(_, name): &(&str, &str)| {
        let mut method = name.parse::<Method>()?;
        // The table is of two single words, and so are the rankings.
        if let Method::MutualInformation(settings) = &mut method {
            settings.longest_target = 1;
        }
        selections[0].ranked(&corpus, &method, &Guidance::default(), 3, progress)
    };
    let rankings = MEASURES.iter().map(rank).collect::<Result<_>>()?;
    Ok(Counts { selections, cells, rankings })
}

fn table(ui: &mut Ui, [source, target]: &[WordSelection; 2], cells: &mut Cells) {
    let heads = |word: &str| [word.to_owned(), format!("no {word}")];
    let (rows, columns) = (heads(&source.word), heads(&target.word));
    let widest = scaled(ui, 110.0);
    Grid::new("table").min_col_width(scaled(ui, 84.0)).show(ui, |ui| {
        ui.weak("Lines with");
        columns.iter().for_each(|head| drop(Text::new(head).strong().within(widest).line(ui)));
        ui.end_row();
        for (row, cells) in rows.iter().zip(cells.chunks_mut(2)) {
            Text::new(row).strong().within(widest).line(ui);
            for (column, cell) in columns.iter().zip(cells) {
                let field = DragValue::new(cell).range(0..=10_000).speed(0.1);
                ui.add_sized([scaled(ui, 64.0), scaled(ui, 28.0)], field)
                    .accessible_name(format!("{row} and {column}"));
            }
            ui.end_row();
        }
    });
}

impl Lesson for AssociationLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Association",
            title: "Four counts say how closely two words belong together",
            idea: "Mutual information weighs all four cells against chance. Dice ignores the lines \
                   with neither word. Brown's and Melamed's sums only count meetings, so a word \
                   that is everywhere can win.",
            task: "Drag the last cell up to 100. Why does one measure move, and the other not?",
            paper: "Hjelm (2006), Using a third language to improve extraction of bilingual term \
                    correspondences; the two sums as Sahlgren and Karlgren (2005) give them",
            notation: text::PAIRS,
            text: include_str!("../../../../assets/lessons/association.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.words.clone());
        let Some(counts) = compute_live(ui, state, &mut self.counts, input, count) else { return };
        self.changed.take_if(|(counted, _)| *counted != counts.cells);
        let (_, cells) = self.changed.get_or_insert((counts.cells, counts.cells));
        ui.horizontal_wrapped(|ui| {
            word_menu(ui, "English", &counts.selections[0], &mut self.words[0]);
            word_menu(ui, "German", &counts.selections[1], &mut self.words[1]);
            if *cells != counts.cells && ui.button("Count the text again").clicked() {
                *cells = counts.cells;
            }
        });
        ui.columns(2, |columns| {
            table(&mut columns[0], &counts.selections, cells);
            let [both, source, target, _] = *cells;
            let segments = cells.iter().sum();
            let table =
                Contingency { both, source: both + source, target: both + target, segments };
            let measures = [
                ("Information, bits", table.mutual_information()),
                ("The same, 0 to 1", table.scaled_mutual_information()),
                ("Dice", table.dice()),
            ];
            bars(
                &mut columns[1],
                "From the table",
                measures.map(|(name, value)| (name, value as f32)),
            );
        });
        ui.separator();
        let title = format!("The best translations of {} in the text", counts.selections[0].word);
        Text::new(&title).weak().show(ui);
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns(MEASURES.len(), |columns| {
            for ((ui, (title, _)), found) in columns.iter_mut().zip(MEASURES).zip(&counts.rankings)
            {
                ranking(ui, title, found);
            }
        });
    }
}
