//! Shows a segment among those that stand before and after it in its file.

use egui::{Align, Shape, Ui};

use super::{Dialog, close_button};
use crate::app::widgets::{SegmentPair, Text, copyable};
use crate::app::{Actions, State, theme};
use crate::concordance::{Citable, SideId};
use crate::corpus::Corpus;

/// The segments that are shown on each side at first, and those that a button adds.
const FIRST: isize = 3;
const MORE: isize = 10;

pub struct Surroundings {
    corpus: Corpus,
    centre: Citable,
    before: isize,
    after: isize,
    has_scrolled: bool,
}

impl Surroundings {
    pub fn new(corpus: &Corpus, centre: &Citable) -> Self {
        let (corpus, centre) = (corpus.clone(), centre.clone());
        Self { corpus, centre, before: FIRST, after: FIRST, has_scrolled: false }
    }

    fn has(&self, distance: isize) -> bool {
        self.centre.neighbour(&self.corpus, distance).is_some()
    }
}

impl Dialog for Surroundings {
    fn title(&self) -> &str {
        "The text around it"
    }

    fn width(&self) -> f32 {
        900.0
    }

    fn show(&mut self, ui: &mut Ui, _: &State, _: &mut Actions) {
        let origins = SideId::BOTH.map(|side| self.centre.origin_on(&self.corpus, side));
        let mut origins: Vec<_> = origins.iter().flatten().map(ToString::to_string).collect();
        origins.dedup();
        for origin in origins {
            copyable(&Text::new(&origin).size(theme::SMALL).weak().show(ui), || origin.clone());
        }
        if self.has(-self.before - 1) && ui.button("Earlier").clicked() {
            self.before += MORE;
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (row, distance) in (-self.before..=self.after).enumerate() {
                let Some(segment) = self.centre.neighbour(&self.corpus, distance) else { continue };
                let background = ui.painter().add(Shape::Noop);
                let (corpus, sides) = (&self.corpus, &segment.sides);
                let rect = SegmentPair { corpus, row, sides, margins: [8.0; 2] }.show(ui, None);
                if distance == 0 {
                    let fill = theme::palette(ui).selection;
                    ui.painter().set(background, Shape::rect_filled(rect, 4, fill));
                    if ui.is_visible() && !std::mem::replace(&mut self.has_scrolled, true) {
                        ui.scroll_to_rect(rect, Some(Align::Center));
                    }
                }
            }
        });
        if self.has(self.after + 1) && ui.button("Later").clicked() {
            self.after += MORE;
        }
        close_button(ui);
    }
}
