//! The panel of headwords, with its search and filters. All views that show it share one cursor.

use egui::containers::menu::MenuButton;
use egui::{Button, Panel, Ui};

use super::{
    Column, Table, Text, caption, choose, choose_shown_as, counted, form_menu, number, scroll_rows,
    search_field, submitted, verdict_mark,
};
use crate::app::headwords::Order;
use crate::app::{Action, Actions, Filter, Headwords, Status, Workspace, theme};
use crate::concordance::dictionary_form;
use crate::corpus::CorpusKind;
use crate::methods::Mark;
use crate::project::Verdict;

pub struct HeadwordList<'a> {
    work: &'a Workspace,
    headwords: &'a Headwords,
}

impl<'a> HeadwordList<'a> {
    /// Draws the panel at the left of `ui`.
    pub fn panel(ui: &mut Ui, work: &'a Workspace, actions: &mut Actions) {
        let Some(headwords) = &work.headwords else { return };
        let panel = Panel::left("headwords").frame(theme::side(ui)).resizable(true);
        panel.default_size(276.0).size_range(276.0..=460.0).show(ui, |ui| {
            let (list, mut filter) = (Self { work, headwords }, work.filter.clone());
            let look_up = list.search(ui, &mut filter);
            list.filters(ui, &mut filter);
            if filter != work.filter {
                actions.push(Action::Filter(filter));
            }
            if look_up {
                list.look_up(actions);
            }
            list.rows(ui, actions);
        });
    }

    /// Selects the searched text, or the headword of which it is an inflection.
    fn look_up(&self, actions: &mut Actions) {
        let typed = &self.work.filter.search;
        let form = self.work.corpus().map(|corpus| dictionary_form(corpus.source(), typed));
        let known = form.filter(|form| self.headwords.entry(form).is_some());
        if let Some(search) = known.clone() {
            actions.push(Action::Filter(Filter { search, ..self.work.filter.clone() }));
        }
        actions.push(Action::select(known.as_ref().unwrap_or(typed), None));
    }

    /// Says whether the searched text is to be looked up in the corpus.
    fn search(&self, ui: &mut Ui, filter: &mut Filter) -> bool {
        let name = "Search, or look up a phrase";
        let search = search_field(ui, &mut filter.search, name, ui.available_width());
        let entered = submitted(ui, &search);
        let text = self.work.filter.search.trim();
        if text.is_empty() || self.headwords.has_exactly(text) {
            return false;
        }
        let label = format!("Look up “{text}” in the corpus");
        let button = Button::new(Text::new(&label).galley(ui, ui.available_width() - 20.0));
        // Enter takes the best match for what is half typed, and looks up anything else.
        let occurs = || self.work.corpus().is_some_and(|all| all.source().phrase(text).is_some());
        let is_new = || self.headwords.listed().len() == 0 || text.contains(' ') && occurs();
        ui.add_sized([ui.available_width(), 24.0], button).clicked() || entered && is_new()
    }

    fn filters(&self, ui: &mut Ui, filter: &mut Filter) {
        let statuses = [
            (None, "All"),
            (Some(Status::Undecided), "Undecided"),
            (Some(Status::Accepted), "Accepted"),
            (Some(Status::Rejected), "Rejected"),
            (Some(Status::Later), "Later"),
            (Some(Status::Ignored), "Ignored"),
        ];
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (4.0, 5.0);
            ui.style_mut().override_font_id = Some(egui::FontId::proportional(12.5));
            choose(ui, "Status", &mut filter.status, &statuses, 96.0);
            order_menu(ui, &mut filter.order);
            let set = [
                filter.frequency.is_some(),
                filter.is_term.is_some(),
                filter.in_gold.is_some(),
                filter.part_of_speech.is_some(),
                filter.gender.is_some(),
                filter.without_seed,
                filter.without_imported,
            ];
            let count =
                set.into_iter().chain(filter.without_marks).filter(|&is_set| is_set).count();
            let label = if count == 0 { "Filter".to_owned() } else { format!("Filter {count}") };
            let button =
                Button::new(label).selected(count > 0).min_size([ui.available_width(), 0.0].into());
            MenuButton::from_button(button).config(form_menu()).ui(ui, |ui| {
                ui.horizontal_top(|ui| {
                    ui.vertical(|ui| self.more_filters(ui, filter));
                    ui.add_space(12.0);
                    ui.vertical(|ui| self.kinds_of_words(ui, filter));
                });
            });
        });
        if let Some((title, _)) = &self.work.filter.only {
            let only =
                Button::new(format!("Only: {title}")).right_text("×").selected(true).truncate();
            if ui
                .add_sized([ui.available_width(), 24.0], only)
                .on_hover_text("List all again")
                .clicked()
            {
                filter.only = None;
            }
        }
    }

    fn more_filters(&self, ui: &mut Ui, filter: &mut Filter) {
        ui.spacing_mut().item_spacing.y = 0.0;
        caption(ui, "Frequency");
        ui.radio_value(&mut filter.frequency, None, "Any frequency");
        for (band, label) in [
            (100..=u32::MAX, "100 times or more"),
            (20..=99, "20 to 99 times"),
            (5..=19, "5 to 19 times"),
            (0..=4, "Under 5 times"),
        ] {
            ui.radio_value(&mut filter.frequency, Some(band), label);
        }
        let mut either = |title, value: &mut Option<bool>, labels: [&str; 3]| {
            ui.add_space(8.0);
            caption(ui, title);
            for (option, label) in [None, Some(true), Some(false)].into_iter().zip(labels) {
                ui.radio_value(value, option, label);
            }
        };
        either(
            "Length",
            &mut filter.is_term,
            ["Words and terms", "Multi-word terms", "Single words"],
        );
        if self.work.gold.is_some() || filter.in_gold.is_some() {
            either("Gold dictionary", &mut filter.in_gold, ["In it or not", "In it", "Not in it"]);
        }
    }

    fn kinds_of_words(&self, ui: &mut Ui, filter: &mut Filter) {
        ui.spacing_mut().item_spacing.y = 0.0;
        caption(ui, "Leave out");
        for (mark, without) in Mark::ALL.into_iter().zip(&mut filter.without_marks) {
            let label = match mark {
                Mark::Name => "Names",
                Mark::Untranslated => "Untranslated words",
                Mark::FunctionWord => "Function words",
            };
            ui.checkbox(without, label);
        }
        ui.checkbox(&mut filter.without_imported, "What was imported");
        let settings = self.work.settings();
        if filter.without_seed
            || settings.kind == CorpusKind::Comparable && settings.seed_dictionary.is_some()
        {
            ui.checkbox(&mut filter.without_seed, "What the seed dictionary has");
        }
        let classes: Vec<_> =
            self.headwords.parts_of_speech().filter(|it| it.is_lexical()).collect();
        ui.add_space(8.0);
        caption(ui, "Part of speech");
        if classes.is_empty() && filter.part_of_speech.is_none() {
            ui.weak("It needs a language pack.");
            return;
        }
        ui.radio_value(&mut filter.part_of_speech, None, "Any part of speech");
        for class in classes {
            ui.radio_value(&mut filter.part_of_speech, Some(class), class.name());
        }
        let genders: Vec<_> = self.headwords.genders().collect();
        if genders.is_empty() && filter.gender.is_none() {
            return;
        }
        ui.add_space(8.0);
        caption(ui, "Gender, on either side");
        ui.radio_value(&mut filter.gender, None, "Any gender");
        for gender in genders {
            ui.radio_value(&mut filter.gender, Some(gender), gender.name());
        }
    }

    fn rows(&self, ui: &mut Ui, actions: &mut Actions) {
        let (count, selected) =
            (self.headwords.listed().len(), self.headwords.position(&self.work.selected));
        if count == 0 && self.work.filter != Filter::default() {
            ui.weak("No headword matches.");
            if ui.button("List all").clicked() {
                actions.push(Action::Filter(Filter::default()));
            }
            return;
        }
        let title = counted(count, "headword");
        let uses =
            Column::fixed("Uses", 46.0).right().help("How often it occurs, in all its forms");
        let table = Table::new(ui, vec![Column::share(title, 1.0), Column::fixed("", 12.0), uses]);
        table.header(ui);
        scroll_rows(ui, "headword rows", count, selected, |ui, at| {
            let Some((entry, status)) = self.headwords.nth(at) else { return };
            let weak = theme::palette(ui).weak;
            let ((mark, colour), state) = match status {
                Status::Undecided => (verdict_mark(ui, None), ""),
                Status::Accepted => (verdict_mark(ui, Some(Verdict::Accepted)), "accepted"),
                Status::Rejected => (verdict_mark(ui, Some(Verdict::Rejected)), "rejected"),
                Status::Later => (("…", theme::palette(ui).warning), "later"),
                Status::Ignored => (("–", weak), "ignored"),
            };
            let uses = if entry.count > 0 { number(entry.count) } else { String::new() };
            let (spelling, marks) =
                (self.headwords.map().spelling(entry), Mark::labels(entry, ", "));
            let row = table.row(ui, selected == Some(at), &[spelling, &uses, state, &marks]);
            let headword = match status {
                Status::Undecided | Status::Later => Text::new(spelling),
                Status::Ignored => Text::new(spelling).struck(),
                _ => Text::new(spelling).weak(),
            };
            let mut rest = row.cell(0);
            rest.min.x = headword.paint(ui, rest, egui::Align::Min).right() + 6.0;
            if !marks.is_empty() && rest.width() > 36.0 {
                Text::new(&marks).size(theme::SMALL).weak().paint(ui, rest, egui::Align::Min);
            }
            Text::new(mark).colour(colour).paint(ui, row.cell(1).expand(4.0), egui::Align::Center);
            row.text(ui, 2, Text::new(&uses).size(12.0).weak());
            if row.response.clicked() {
                actions.push(Action::select(&entry.headword, None));
            }
        });
    }
}

/// The button has room for one word, so its list says in full what each order is for.
fn order_menu(ui: &mut Ui, order: &mut Order) {
    let orders = [
        (Order::Typicality, "Glossary", "For a glossary of this subject"),
        (Order::Spread, "Dictionary", "For a general dictionary of this text"),
        (Order::Frequency, "Frequent", "Frequent"),
        (Order::Confidence, "Surest", "Surest"),
        (Order::Alphabet, "A to Z", "A to Z"),
    ];
    let (shown, options) = (orders[*order as usize].1, orders.map(|(it, _, long)| (it, long)));
    choose_shown_as(ui, "Order", shown, order, &options, 86.0).on_hover_text(
        "What comes first. For a glossary, it is the terms that mark the text out. For a general \
         dictionary, it is the words that are used all through it.",
    );
}
