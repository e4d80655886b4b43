//! Other image formats, to and from [`IndexedImage`](crate::IndexedImage).
