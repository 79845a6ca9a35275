//! Reads the rows of a damaged SQLite file page by page, without following its trees.
//!
//! SQLite finds a row through the file's header, its schema and the inner pages of a table, so the
//! loss of any of those hides rows that are still whole. Here every page that looks like a leaf is
//! decoded on its own, as <https://www.sqlite.org/fileformat2.html> describes. The file has one
//! table and one index, and the caller tells their records from the schema's by their width.

use rusqlite::types::Value;

const USUAL_PAGE_SIZE: usize = 4096;
/// The first page begins with the file's header.
const FILE_HEADER: usize = 100;
const TABLE_LEAF: u8 = 13;
const INDEX_LEAF: u8 = 10;
const INDEX_INTERIOR: u8 = 2;

/// A row of a table.
pub(super) struct SalvagedRow {
    pub rowid: i64,
    pub values: Vec<Value>,
}

/// What the sound pages of a file hold.
#[derive(Default)]
pub(super) struct Salvage {
    pub rows: Vec<SalvagedRow>,
    /// The highest row that any page names, be its own page lost.
    pub last_rowid: i64,
}

/// Bytes that are read from their front.
struct Cursor<'a> {
    rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    /// An unsigned big-endian number of so many bytes.
    fn number(&mut self, bytes: usize) -> Option<u64> {
        Some(self.take(bytes)?.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// A number in groups of seven bits, of which a ninth has eight.
    fn varint(&mut self) -> Option<u64> {
        let mut number = 0;
        for _ in 0..8 {
            let byte = self.number(1)?;
            number = number << 7 | byte & 0x7f;
            if byte < 0x80 {
                return Some(number);
            }
        }
        Some(number << 8 | self.number(1)?)
    }

    /// The value of a serial type. The log has no reals and no blobs, so those are damage.
    fn value(&mut self, serial_type: u64) -> Option<Value> {
        Some(match serial_type {
            0 => Value::Null,
            1..=6 => {
                let bytes = [1, 2, 3, 4, 6, 8][serial_type as usize - 1];
                let unused = 64 - 8 * bytes;
                Value::Integer((self.number(bytes)? << unused) as i64 >> unused)
            }
            8 | 9 => Value::Integer(serial_type as i64 - 8),
            13.. if serial_type % 2 == 1 => {
                let text = self.take(usize::try_from((serial_type - 13) / 2).ok()?)?;
                // A zeroed page in the middle of a long text would otherwise pass for text.
                Value::Text(str::from_utf8(text).ok().filter(|it| !it.contains('\0'))?.to_owned())
            }
            _ => return None,
        })
    }
}

/// The values of a record, if they fill it exactly.
fn record(payload: &[u8]) -> Option<Vec<Value>> {
    let header_length = usize::try_from(Cursor { rest: payload }.varint()?).ok()?;
    let (header, body) = payload.split_at_checked(header_length)?;
    let (mut header, mut body, mut values) =
        (Cursor { rest: header }, Cursor { rest: body }, Vec::new());
    header.varint()?;
    while !header.rest.is_empty() {
        values.push(body.value(header.varint()?)?);
    }
    body.rest.is_empty().then_some(values)
}

struct Pages<'a> {
    file: &'a [u8],
    size: usize,
}

impl Pages<'_> {
    /// The row in a cell of a table's leaf. The end of a long one lies in a chain of other pages.
    fn row(&self, mut cell: Cursor<'_>) -> Option<SalvagedRow> {
        let length = usize::try_from(cell.varint()?).ok().filter(|&it| it <= self.file.len())?;
        let rowid = cell.varint()? as i64;
        let (most, least) = (self.size - 35, (self.size - 12) * 32 / 255 - 23);
        let local = match least + length.saturating_sub(least) % (self.size - 4) {
            _ if length <= most => length,
            local if local <= most => local,
            _ => least,
        };
        let mut payload = cell.take(local)?.to_vec();
        let mut next = if local < length { cell.number(4)? } else { 0 };
        while payload.len() < length {
            let index = usize::try_from(next.checked_sub(1)?).ok()?;
            let mut page = Cursor { rest: self.file.chunks(self.size).nth(index)? };
            next = page.number(4)?;
            payload.extend(page.take((length - payload.len()).min(self.size - 4))?);
        }
        Some(SalvagedRow { rowid, values: record(&payload)? })
    }

    /// The row that a cell of the index points to. It is the last value of its record.
    fn indexed_row(mut cell: Cursor<'_>, kind: u8) -> Option<i64> {
        cell.take(if kind == INDEX_INTERIOR { 4 } else { 0 })?;
        let length = usize::try_from(cell.varint()?).ok()?;
        match record(cell.take(length)?)?[..] {
            [Value::Integer(_), Value::Integer(rowid)] => Some(rowid),
            _ => None,
        }
    }

    /// Adds what a page holds. Its header starts at `start`.
    fn read(&self, page: &[u8], start: usize, width: usize, found: &mut Salvage) -> Option<()> {
        let mut header = Cursor { rest: page.get(start..)? };
        let kind = header.number(1)? as u8;
        [TABLE_LEAF, INDEX_LEAF, INDEX_INTERIOR].contains(&kind).then_some(())?;
        header.take(2)?;
        let cells = header.number(2)?;
        header.take(if kind == INDEX_INTERIOR { 7 } else { 3 })?;
        // No row is smaller than its values are many, so a higher number is damage.
        let is_possible = |rowid: &i64| (1..=(self.file.len() / width) as i64).contains(rowid);
        for _ in 0..cells {
            let Some(rest) = page.get(header.number(2)? as usize..) else { continue };
            let rowid = if kind == TABLE_LEAF {
                let row = self.row(Cursor { rest }).filter(|row| row.values.len() == width);
                let rowid = row.as_ref().map(|row| row.rowid);
                found.rows.extend(row);
                rowid
            } else {
                Self::indexed_row(Cursor { rest }, kind)
            };
            found.last_rowid = found.last_rowid.max(rowid.filter(is_possible).unwrap_or(0));
        }
        Some(())
    }
}

/// The rows of `width` values that the bytes of a database still hold, in no order.
pub(super) fn salvage(file: &[u8], width: usize) -> Salvage {
    let stated = match file.get(..18) {
        Some([b'S', b'Q', b'L', .., 0, 1]) => 1 << 16,
        Some([b'S', b'Q', b'L', .., high, low]) => usize::from(u16::from_be_bytes([*high, *low])),
        _ => 0,
    };
    let size = if stated >= 512 && stated.is_power_of_two() { stated } else { USUAL_PAGE_SIZE };
    let (pages, mut found) = (Pages { file, size }, Salvage::default());
    for (index, page) in file.chunks(size).enumerate() {
        // A page of another kind, or a damaged one, gives nothing more.
        pages.read(page, if index == 0 { FILE_HEADER } else { 0 }, width, &mut found);
    }
    found
}
