//! The counts of the hits by translation, form and file. A click on one shows only its lines.

use egui::{Panel, Rect, Ui, vec2};

use super::results::Listing;
use crate::app::theme::{self, ROW};
use crate::app::widgets::{Column, Table, Text, caption, number, scroll_rows};
use crate::concordance::{Arrangement, Facet, Facets};

/// The height of a list's title, with the room around it.
const TITLE: f32 = 34.0;

/// Draws the panel at the left of `ui`. Without `facets` they are still being counted.
pub fn panel(ui: &mut Ui, facets: Option<&Facets>, listing: &Listing, chosen: &mut Arrangement) {
    let panel = Panel::left("facets").frame(theme::side(ui)).resizable(true);
    panel.default_size(210.0).size_range(160.0..=420.0).show(ui, |ui| {
        let Some(Facets { translations, forms, files }) = facets else {
            ui.weak("Counting…");
            return ui.take_available_space();
        };
        let mut lists = vec![
            ("Translations", translations, &mut chosen.translation),
            ("Forms", forms, &mut chosen.form),
            ("Files", files, &mut chosen.file),
        ];
        lists.retain(|(_, facet, _)| !facet.groups.is_empty());
        let counts: Vec<_> = lists.iter().map(|(_, facet, _)| facet.groups.len()).collect();
        let rows = ((ui.available_height() - TITLE * lists.len() as f32) / ROW) as usize;
        for ((title, facet, chosen), rows) in lists.into_iter().zip(share_rows(&counts, rows)) {
            caption(ui, title);
            ui.allocate_ui(vec2(ui.available_width(), rows as f32 * ROW), |ui| {
                list(ui, title, facet, listing.found.hits.count(), chosen);
            });
            ui.add_space(4.0);
        }
        ui.take_available_space();
    });
}

/// Deals out `rows` in turn among lists of these lengths. The first list gets two a turn.
fn share_rows(lengths: &[usize], rows: usize) -> Vec<usize> {
    let (mut shares, mut left) = (vec![0; lengths.len()], rows);
    for _ in 0..rows {
        for at in (0..lengths.len()).chain(0..lengths.len().min(1)) {
            if left > 0 && shares[at] < lengths[at] {
                (shares[at], left) = (shares[at] + 1, left - 1);
            }
        }
    }
    shares
}

fn list(ui: &mut Ui, title: &str, facet: &Facet, hits: usize, chosen: &mut Option<u32>) {
    let width = 8.0 * number(facet.groups[0].count).len() as f32 + 2.0;
    let table = Table::new(ui, vec![Column::share("", 1.0), Column::fixed("", width).right()]);
    scroll_rows(ui, title, facet.groups.len(), None, |ui, at| {
        let (group, is_chosen) = (&facet.groups[at], *chosen == Some(at as u32));
        let label = if group.label.is_empty() { "none found" } else { &group.label };
        let count = number(group.count);
        let row = table.row(ui, is_chosen, &[label, &count]);
        let rect = row.response.rect.shrink2(vec2(8.0, 1.0));
        let share = vec2((rect.width() - 8.0) * group.count as f32 / hits as f32, 2.0);
        let bar = Rect::from_min_size(rect.left_bottom() - vec2(0.0, share.y), share);
        ui.painter().rect_filled(bar, 1, theme::palette(ui).accent.gamma_multiply(0.45));
        let text = Text::new(label);
        row.text(ui, 0, if group.label.is_empty() { text.weak() } else { text });
        row.text(ui, 1, Text::new(&count).weak());
        if row.response.clicked() {
            *chosen = (!is_chosen).then_some(at as u32);
        }
    });
}
