//! The numbers of TIFF's fields.

pub(super) const SUBFILE_TYPE: u16 = 254;
pub(super) const OLD_SUBFILE_TYPE: u16 = 255;
pub(super) const WIDTH: u16 = 256;
pub(super) const HEIGHT: u16 = 257;
pub(super) const BITS_PER_SAMPLE: u16 = 258;
pub(super) const COMPRESSION: u16 = 259;
pub(super) const PHOTOMETRIC: u16 = 262;
pub(super) const FILL_ORDER: u16 = 266;
pub(super) const STRIP_OFFSETS: u16 = 273;
pub(super) const ORIENTATION: u16 = 274;
pub(super) const SAMPLES_PER_PIXEL: u16 = 277;
pub(super) const ROWS_PER_STRIP: u16 = 278;
pub(super) const STRIP_BYTE_COUNTS: u16 = 279;
pub(super) const X_RESOLUTION: u16 = 282;
pub(super) const Y_RESOLUTION: u16 = 283;
pub(super) const PLANAR_CONFIGURATION: u16 = 284;
pub(super) const GROUP_3_OPTIONS: u16 = 292;
pub(super) const RESOLUTION_UNIT: u16 = 296;
pub(super) const PAGE_NUMBER: u16 = 297;
pub(super) const PREDICTOR: u16 = 317;
pub(super) const WHITE_POINT: u16 = 318;
pub(super) const PRIMARIES: u16 = 319;
pub(super) const COLOUR_MAP: u16 = 320;
pub(super) const TILE_WIDTH: u16 = 322;
pub(super) const TILE_HEIGHT: u16 = 323;
pub(super) const TILE_OFFSETS: u16 = 324;
pub(super) const TILE_BYTE_COUNTS: u16 = 325;
pub(super) const SUB_DIRECTORIES: u16 = 330;
pub(super) const EXTRA_SAMPLES: u16 = 338;
pub(super) const SAMPLE_FORMAT: u16 = 339;
pub(super) const SLICES: u16 = 32997;
pub(super) const ICC_PROFILE: u16 = 34675;
/// GDAL's value for pixels that have none, as text.
pub(super) const NO_DATA: u16 = 42113;
/// Links to Exif's own fields, and to those of GPS.
pub(super) const EXIF_DIRECTORIES: [u16; 2] = [34665, 34853];

/// What to call a field that is not kept. None for those that are, or that only say how pixels are stored.
pub(super) fn describe_unkept(tag: u16) -> Option<&'static str> {
    match tag {
        269..=272 | 285 | 305 | 315 | 316 | 33432 => Some("text"),
        306 => Some("date"),
        286 | 287 => Some("position on the page"),
        290 | 291 | 301 => Some("transfer curve"),
        NO_DATA => Some("the value that stands for no data"),
        700 => Some("XMP data"),
        34665 | 34853 => Some("Exif data"),
        33550 | 33922 | 34264 | 34735..=34737 => Some("map coordinates"),
        ..700 | ICC_PROFILE => None,
        _ => Some("application data"),
    }
}
