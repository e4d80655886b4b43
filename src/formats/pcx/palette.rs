//! The places where a PCX keeps its colours.

use super::HEADER_BYTES;
use crate::formats::Format::Pcx;
use crate::formats::notes::Notes;
use crate::formats::palette::BLACK;
use crate::formats::samples::{grey_ramp, opaque_palette};
use crate::{Result, Rgba};

const MARK: u8 = 12;
const TABLE_BYTES: usize = 768;
const KIND_OFFSET: usize = 68;
const GREY_KIND: u8 = 2;
/// The versions of the program whose files rely on the display's own colours.
const WITHOUT_PALETTE: [u8; 2] = [0, 3];

/// `rest` follows the last pixel, so it may start with that row's padding, at up to two bytes for each.
fn find_table(rest: &[u8], padding: usize) -> Option<usize> {
    let is_marked = |&at: &usize| rest.get(at) == Some(&MARK);
    let at_end = rest.len().checked_sub(TABLE_BYTES + 1).filter(is_marked);
    at_end.filter(|&at| at <= 2 * padding).or((0..=2 * padding).find(is_marked)).or(at_end)
}

/// The 256 colours after the pixels.
pub(super) fn closing(
    header: &[u8; HEADER_BYTES],
    rest: &[u8],
    padding: usize,
    notes: &mut Notes,
) -> Result<Vec<Rgba>> {
    match find_table(rest, padding) {
        Some(at) => {
            let (table, after) =
                rest[at + 1..].split_at_checked(TABLE_BYTES).ok_or_else(|| Pcx.truncated())?;
            if at > 2 * padding {
                notes.warn("stray bytes between its pixels and its palette were passed over");
            }
            notes.leave_trailing(after);
            Ok(opaque_palette(table))
        }
        None if header[KIND_OFFSET] == GREY_KIND && rest.len() <= 2 * padding => Ok(grey_ramp(255)),
        None if (TABLE_BYTES..=TABLE_BYTES + 1 + 2 * padding).contains(&rest.len()) => {
            notes.warn("the start of its palette is not marked");
            Ok(opaque_palette(&rest[rest.len() - TABLE_BYTES..]))
        }
        None if rest.len() > TABLE_BYTES => Err(Pcx.damaged("its palette is missing")),
        None => Err(Pcx.truncated()),
    }
}

/// Names what follows the pixels of a file that needs no table there.
pub(super) fn pass_unused(rest: &[u8], padding: usize, notes: &mut Notes) {
    match find_table(rest, padding) {
        Some(at) if at <= 2 * padding && rest.len() == at + 1 + TABLE_BYTES => {
            notes.leave("suggested palette")
        }
        _ => notes.leave_trailing(rest.get(2 * padding..).unwrap_or_default()),
    }
}

/// The colours of a file with up to 16.
pub(super) fn in_header(
    header: &[u8; HEADER_BYTES],
    size: [u32; 2],
    indices: &[u8],
    notes: &mut Notes,
) -> Vec<Rgba> {
    let (version, depth, entries) = (header[1], header[3], 1u8 << (header[3] * header[65]));
    let (table, has_palette) = (&header[16..64], !WITHOUT_PALETTE.contains(&version));
    let stated = opaque_palette(&table[..3 * usize::from(entries)]);
    if entries == 2 {
        return two_colours(stated, has_palette && table[6..].iter().all(|&byte| byte == 0), notes);
    }
    // CGA's settings take the first byte of two entries. As colours they would be two reds and two blacks.
    let holds_settings = (0..12).all(|at| at == 0 || at == 3 || table[at] == 0);
    let is_old_screen = version < 5 && size == [320, 200];
    if depth == 2
        && (!has_palette
            || is_old_screen && table[6..12] == [0; 6]
            || holds_settings && (version < 5 || indices.iter().any(|&index| index > 1)))
    {
        cga_palette(table[0], table[3])
    } else if has_palette {
        stated
    } else {
        (0..entries).map(ega_colour).collect()
    }
}

/// Writers leave anything in a bilevel file's palette, so it counts only if it holds just two colours, with no sign
/// that they are something else: CGA's foreground setting, or black and white that readers take in the usual order.
fn two_colours(stated: Vec<Rgba>, stands_alone: bool, notes: &mut Notes) -> Vec<Rgba> {
    let usual = grey_ramp(1);
    if stated == usual || stated[0] == stated[1] {
        return usual;
    }
    let is_reversed = stated.iter().eq(usual.iter().rev());
    let is_setting = stated[1] == BLACK && stated[0][1..] == BLACK[1..];
    if stands_alone && !is_reversed && !is_setting {
        return stated;
    }
    notes.leave("the two colours in its header, where readers show black and white");
    usual
}

/// The background, and one of the display's three sets of three colours.
fn cga_palette(background: u8, settings: u8) -> Vec<Rgba> {
    let [is_monochrome, is_white_set, is_bright] = [0x80, 0x40, 0x20].map(|bit| settings & bit != 0);
    let set = match (is_monochrome, is_white_set) {
        (true, _) => [3, 4, 7],
        (false, true) => [3, 5, 7],
        (false, false) => [2, 4, 6],
    };
    [background >> 4]
        .into_iter()
        .chain(set.map(|colour| colour + 8 * u8::from(is_bright)))
        .map(ega_colour)
        .collect()
}

fn ega_colour(index: u8) -> Rgba {
    const BROWN: u8 = 6;
    let level = |bit: u8| (index >> bit & 1) * 0xaa + (index >> 3) * 0x55;
    [level(2), if index == BROWN { 0x55 } else { level(1) }, level(0), 255]
}
