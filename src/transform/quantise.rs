//! Reducing an image to at most 256 colours, on request.
