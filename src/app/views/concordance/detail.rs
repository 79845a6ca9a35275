//! The line under the cursor in full, and the pair that it shows. Selecting words in either side
//! changes that side of the pair, which can then be accepted, with the line as its example.

use egui::{Align, Key, Layout, Margin, Panel, ScrollArea, Sense, Ui, vec2};

use crate::app::dialogs::Surroundings;
use crate::app::widgets::{
    self, SegmentPair, Selection, Text, key_button, origin_link, pressed, verdict_mark,
};
use crate::app::{Action, Actions, Notice, Workspace, curation, theme};
use crate::concordance::{Citable, Concordancer, Line, SideId, dictionary_form};
use crate::corpus::Corpus;
use crate::project::Verdict;

#[derive(Default)]
pub struct Detail {
    /// The line that the rest belongs to.
    line: Option<Line>,
    /// The headword and the translation, each in its dictionary form or else empty.
    pair: [String; 2],
    selection: Option<Selection>,
}

impl Detail {
    fn reset(&mut self, work: &Workspace, concordancer: &Concordancer, line: &Line) {
        let mut pair = <[String; 2]>::default();
        let side = line.hit.side;
        for (side, text) in [(side, line.matched()), (side.opposite(), line.translation())] {
            pair[side as usize] = dictionary_form(side.of(concordancer.corpus()), text);
        }
        // Text without translations has no headword opposite, so the one in Review stands in.
        if !concordancer.is_parallel() && side == SideId::Target {
            pair[0].clone_from(&work.selected);
        }
        *self = Self { line: Some(line.clone()), pair, selection: None };
    }

    /// Draws the panel at the bottom of `ui`.
    pub fn panel(
        &mut self,
        ui: &mut Ui,
        work: &Workspace,
        concordancer: &Concordancer,
        line: &Line,
        actions: &mut Actions,
    ) {
        if self.line.as_ref() != Some(line) || self.selection.is_some() && pressed(ui, Key::Escape)
        {
            self.reset(work, concordancer, line);
        }
        let (corpus, segment) = (concordancer.corpus(), line.citable());
        let frame = theme::side(ui).inner_margin(Margin { left: 16, right: 16, top: 8, bottom: 0 });
        widgets::split(ui, Panel::bottom, "line", 136.0).frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let (rect, _) = ui.allocate_exact_size(vec2(112.0, 20.0), Sense::hover());
                    if origin_link(ui, rect, corpus, &segment) {
                        actions.push(Action::dialog(Surroundings::new(corpus, &segment)));
                    }
                    self.buttons(
                        ui,
                        work,
                        corpus,
                        concordancer.is_parallel().then_some(&segment),
                        actions,
                    );
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.title(ui, work));
                });
            });
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                let row =
                    SegmentPair { corpus, row: 0, sides: &segment.sides, margins: [0.0, 8.0] };
                row.show(ui, Some(&mut self.selection));
            });
        });
        if let Some(Selection { side, phrase, .. }) = &self.selection {
            self.pair[*side as usize].clone_from(phrase);
        }
    }

    fn title(&self, ui: &mut Ui, work: &Workspace) {
        let [source, target] = &self.pair;
        let (mark, colour) = verdict_mark(ui, work.verdict(source, target));
        if !mark.is_empty() {
            ui.colored_label(colour, mark);
        }
        let width = (ui.available_width() - 40.0) / 2.0;
        for (at, text) in self.pair.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            if at == 1 && !source.is_empty() {
                ui.weak("→");
            }
            Text::new(text).size(15.0).strong().within(width).line(ui);
        }
        if self.selection.is_none() && ui.available_width() > 220.0 {
            Text::new("Select words below to change it").size(theme::SMALL).weak().line(ui);
        }
    }

    /// Draws the buttons from right to left. Only a translated `example` can be starred.
    fn buttons(
        &self,
        ui: &mut Ui,
        work: &Workspace,
        corpus: &Corpus,
        example: Option<&Citable>,
        actions: &mut Actions,
    ) {
        let pair @ [source, target] = self.pair.each_ref().map(String::as_str);
        let is_whole = !source.is_empty() && !target.is_empty();
        let done = |text: String| Action::Notify(Notice::Done(text));
        if key_button(
            ui,
            "Headword",
            Key::H,
            !source.is_empty(),
            "Add it to the headwords in Review",
        ) {
            actions
                .extend([curation::add_headword(source), done(format!("{source}: a headword."))]);
        }
        if let Some(example) = example {
            let is_starred = is_whole && curation::is_starred(work, pair, example);
            let (label, help) = match is_starred {
                true => ("★ Example", "Take this example out of the entry"),
                false => ("☆ Example", "Accept the pair, with this line as its example"),
            };
            if key_button(ui, label, Key::S, is_whole, help) {
                actions.push(match is_starred {
                    true => curation::toggle_star(work, corpus, pair, example),
                    false => curation::accept_with_example(work, corpus, pair, example),
                });
            }
        }
        let is_open = is_whole && work.verdict(source, target) != Some(Verdict::Accepted);
        if !corpus.is_monolingual() && key_button(ui, "Accept", Key::A, is_open, "Accept the pair")
        {
            actions.push(Action::decide(source, target, Some(Verdict::Accepted)));
            actions.push(done(format!("{source} → {target}: accepted.")));
        }
    }
}
