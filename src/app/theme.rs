//! Colours, type and spacing, light and dark.

use std::sync::Arc;

use egui::epaint::text::VariationCoords;
use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Frame, Margin,
    Stroke, Style, TextStyle, Theme, Ui, vec2,
};

/// The size of running text.
pub const BODY: f32 = 13.5;
/// The size of captions and column titles.
pub const SMALL: f32 = 11.5;
/// The height of a row in a list or a table.
pub const ROW: f32 = 26.0;

/// The colours of one theme. None of them carries a meaning alone.
#[derive(Clone, Copy)]
pub struct Palette {
    /// Behind the content.
    pub surface: Color32,
    /// Behind bars and side panels.
    pub side: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    /// Behind what is selected.
    pub selection: Color32,
    /// Behind a match.
    pub mark: Color32,
    pub good: Color32,
    pub bad: Color32,
    pub warning: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    surface: rgb(0xffffff),
    side: rgb(0xf5f5f3),
    line: rgb(0xdfe0e2),
    text: rgb(0x1f2328),
    weak: rgb(0x636b77),
    accent: rgb(0x2563c9),
    selection: rgb(0xdfeafc),
    mark: rgb(0xffeda6),
    good: rgb(0x187a47),
    bad: rgb(0xbd3628),
    warning: rgb(0x946200),
};

const DARK: Palette = Palette {
    surface: rgb(0x202328),
    side: rgb(0x191b1f),
    line: rgb(0x353940),
    text: rgb(0xe1e3e7),
    weak: rgb(0x979ea9),
    accent: rgb(0x80aeff),
    selection: rgb(0x2a3a56),
    mark: rgb(0x574a1a),
    good: rgb(0x62cc91),
    bad: rgb(0xf28f84),
    warning: rgb(0xe3b341),
};

pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

/// The size of running text in `ui`, which a lesson makes larger.
pub fn body(ui: &Ui) -> f32 {
    TextStyle::Body.resolve(ui.style()).size
}

/// The semibold face.
pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

/// The frame of a view's main area.
pub fn page(ui: &Ui) -> Frame {
    Frame::new().fill(palette(ui).surface).inner_margin(Margin::symmetric(16, 12))
}

/// The frame of a side panel.
pub fn side(ui: &Ui) -> Frame {
    Frame::new().fill(palette(ui).side).inner_margin(10)
}

/// The frame of a bar across the window.
pub fn bar(ui: &Ui) -> Frame {
    side(ui).inner_margin(Margin::symmetric(10, 4))
}

/// The frame of a box that stands out from the page, tinted with `colour`.
pub fn card(ui: &Ui, colour: Color32) -> Frame {
    let tint = |share| palette(ui).surface.lerp_to_gamma(colour, share);
    (Frame::new().fill(tint(0.08)).stroke(Stroke::new(1.0, tint(0.3))))
        .corner_radius(6)
        .inner_margin(Margin::symmetric(10, 6))
}

pub(super) fn install(context: &Context) {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for (family, weight) in [(FontFamily::Proportional, 400.0), (strong(BODY).family, 600.0)] {
        let name = format!("Inter {weight}");
        let tweak =
            FontTweak { coords: VariationCoords::new([("wght", weight)]), ..Default::default() };
        let face = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak);
        fonts.font_data.insert(name.clone(), Arc::new(face));
        fonts.families.insert(family, [vec![name], fallbacks.clone()].concat());
    }
    context.set_fonts(fonts);
    context.style_mut_of(Theme::Light, |style| apply_palette(style, &LIGHT));
    context.style_mut_of(Theme::Dark, |style| apply_palette(style, &DARK));
}

fn apply_palette(style: &mut Style, colours: &Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(SMALL)),
        (TextStyle::Body, FontId::proportional(BODY)),
        (TextStyle::Button, FontId::proportional(BODY)),
        (TextStyle::Heading, strong(17.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(9.0, 4.0);
    spacing.interact_size.y = 24.0;
    spacing.combo_height = 340.0;
    spacing.tooltip_width = 380.0;
    spacing.scroll.dormant_handle_opacity = 0.35;
    spacing.scroll.floating_width = 4.0;
    spacing.scroll.floating_allocated_width = 6.0;

    let visuals = &mut style.visuals;
    let shade = |share| colours.surface.lerp_to_gamma(colours.text, share);
    (visuals.panel_fill, visuals.window_fill) = (colours.surface, colours.surface);
    (visuals.extreme_bg_color, visuals.faint_bg_color) = (colours.surface, shade(0.03));
    visuals.window_stroke = Stroke::new(1.0, colours.line);
    visuals.weak_text_color = Some(colours.weak);
    visuals.hyperlink_color = colours.accent;
    (visuals.warn_fg_color, visuals.error_fg_color) = (colours.warning, colours.bad);
    visuals.selection.bg_fill = colours.selection;
    visuals.selection.stroke = Stroke::new(1.0, colours.accent);
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    for (look, fill, outline) in [
        (&mut widgets.noninteractive, colours.surface, colours.line),
        (&mut widgets.inactive, shade(0.03), shade(0.22)),
        (&mut widgets.hovered, shade(0.09), shade(0.32)),
        (&mut widgets.active, colours.selection, colours.accent),
        (&mut widgets.open, shade(0.09), shade(0.32)),
    ] {
        (look.bg_fill, look.weak_bg_fill) = (fill, fill);
        look.bg_stroke = Stroke::new(1.0, outline);
        look.fg_stroke.color = colours.text;
        (look.corner_radius, look.expansion) = (5.into(), 0.0);
    }
    widgets.inactive.bg_fill = colours.surface;
}
