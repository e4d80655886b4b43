//! What the teaching views call.
