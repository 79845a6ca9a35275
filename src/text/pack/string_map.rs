//! A finite-state map from strings to numbers. It is searched in the bytes that are stored, so
//! loading it takes no time.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An immutable map from strings to numbers.
pub struct StringMap(fst::Map<Vec<u8>>);

impl StringMap {
    /// The keys must be distinct and in order.
    pub fn from_sorted<K: AsRef<[u8]>>(entries: impl IntoIterator<Item = (K, u64)>) -> Self {
        Self(fst::Map::from_iter(entries).expect("the keys are distinct and in order"))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<u64> {
        self.0.get(key)
    }
}

impl Serialize for StringMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0.as_fst().as_bytes())
    }
}

impl<'de> Deserialize<'de> for StringMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        fst::Map::new(bytes.to_vec()).map(Self).map_err(serde::de::Error::custom)
    }
}
