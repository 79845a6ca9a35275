//! Many short lists in one allocation, laid out as the rows of a compressed sparse row matrix.

use std::ops::Range;

/// A list of rows of `T`, stored end to end.
#[derive(Clone, Debug)]
pub struct Rows<T> {
    /// Where each row starts, and last where the final one ends.
    pub(super) bounds: Vec<u32>,
    pub(super) items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { bounds: vec![0], items: Vec::new() }
    }
}

impl<T> Rows<T> {
    /// Adds a row.
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.bounds.push(u32::try_from(self.items.len()).expect("the corpus size is limited"));
    }

    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
    }

    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Where a row lies in [`Self::items`].
    #[inline]
    pub fn range(&self, row: usize) -> Range<usize> {
        self.bounds[row] as usize..self.bounds[row + 1] as usize
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[T] {
        &self.items[self.range(row)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.len()).map(|row| self.row(row))
    }

    /// All rows, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts items into `rows` rows, each in the order given. `visit` is called twice, and hands
    /// the same `(row, item)` pairs to its argument both times.
    pub fn grouped(rows: usize, visit: impl Fn(&mut Grouping<T>)) -> Self {
        let mut grouping = Grouping { next: vec![0; rows + 1], items: None };
        visit(&mut grouping);
        let mut total = 0;
        for next in &mut grouping.next {
            total += std::mem::replace(next, total);
        }
        let bounds = grouping.next.clone();
        grouping.items = Some(vec![T::default(); total as usize]);
        visit(&mut grouping);
        Self { bounds, items: grouping.items.unwrap_or_default() }
    }
}

/// Takes the items of [`Rows::grouped`]: it counts them first, and places them the second time.
pub struct Grouping<T> {
    next: Vec<u32>,
    items: Option<Vec<T>>,
}

impl<T> Grouping<T> {
    #[inline]
    pub fn add(&mut self, row: usize, item: T) {
        if let Some(items) = &mut self.items {
            items[self.next[row] as usize] = item;
        }
        self.next[row] += 1;
    }
}

impl<T, R: IntoIterator<Item = T>> FromIterator<R> for Rows<T> {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut all = Self::default();
        rows.into_iter().for_each(|row| all.push(row));
        all
    }
}
