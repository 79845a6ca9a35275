//! Writes small PDFs for tests and benchmarks: A4 pages of Courier, whose letters are 0.6 em wide.

/// The operators that draw a line of 10 points, `left` and `top` points from the page's corner.
pub fn line(left: usize, top: usize, text: &str) -> String {
    // The font maps the code 1 to a ligature.
    let plain = text.replace('ﬁ', "\u{1}");
    let codes = encoding_rs::WINDOWS_1252.encode(&plain).0;
    let digits: String = codes.iter().map(|code| format!("{code:02x}")).collect();
    format!("BT /F 10 Tf {left} {} Td <{digits}> Tj ET\n", 842 - top)
}

/// Lines below each other, as in a paragraph.
pub fn column(left: usize, top: usize, lines: &[&str]) -> String {
    lines.iter().enumerate().map(|(at, text)| line(left, top + 12 * at, text)).collect()
}

/// A PDF with these contents of its pages. `trailer` holds further entries of its trailer.
pub fn pdf(pages: &[String], trailer: &str) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|at| format!("{} 0 R ", 4 + 2 * at)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Kids [{kids}] /Count {} >>", pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier \
         /Encoding << /BaseEncoding /WinAnsiEncoding /Differences [1 /fi] >> >>"
            .to_owned(),
    ];
    for content in pages {
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {} 0 R \
             /Resources << /Font << /F 3 0 R >> >> >>",
            objects.len() + 2
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()));
    }
    let (mut file, size) = ("%PDF-1.4\n".to_owned(), objects.len() + 1);
    let mut table = format!("xref\n0 {size}\n0000000000 65535 f \n");
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let start = file.len();
    format!(
        "{file}{table}trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{start}\n%%EOF\n"
    )
    .into_bytes()
}
