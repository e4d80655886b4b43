//! PPMC on plain bytes, after Arturo Campos.

use super::ppm::{EXCLUSION, Escape, Ladder, Level, MEMORY, RESCALE, Rules};
use super::{Codec, Content, Declaration, MethodOption, Model, Offset, Stripe};
use crate::Result;
use crate::entropy::Coder;

const PREVIOUS_BYTES: [Offset; 4] = [(-1, 0), (-2, 0), (-3, 0), (-4, 0)];

const ORDER: MethodOption =
    MethodOption::number("order", "How many bytes form the longest context", [0, 4], 4);
const HASHED: MethodOption = MethodOption::flag(
    "hashed",
    "Use the fast variant, whatever order and exclusion say: a hashed order 3, then orders 1 and 0, lazily",
    false,
);

pub(super) const METHOD: Declaration =
    Declaration::classic(14, "ppmc", &[Codec::of::<Ppmc>(&[ORDER, EXCLUSION, HASHED, RESCALE, MEMORY])])
        .taking(&[Content::Bytes]);

/// Where the hash sits in the history, above the four bytes.
const HASH_SHIFT: u32 = 32;

/// Sixteen bits for three bytes. Contexts that collide share their counts.
fn hash_of_three(recent: u32) -> u16 {
    let [last, second, third, _] = recent.to_le_bytes().map(u32::from);
    (last + (second << 7) + (third << 11)) as u16
}

struct Ppmc;

impl Model for Ppmc {
    fn code<C: Coder>(coder: &mut C, bytes: &mut [u8], stripe: &Stripe) -> Result<()> {
        let settings = stripe.settings;
        let is_hashed = settings.flag(HASHED.name);
        let levels = if is_hashed {
            let hashed = Level { offsets: PREVIOUS_BYTES[..3].to_vec(), mask: 0xffff << HASH_SHIFT };
            std::iter::once(hashed).chain(Level::prefixes(&PREVIOUS_BYTES[..1])).collect()
        } else {
            Level::prefixes(&PREVIOUS_BYTES[..settings.number(ORDER.name) as usize]).collect()
        };
        let rules = Rules {
            alphabet_size: 256,
            escape: Escape::C,
            excludes: !is_hashed && settings.choice(EXCLUSION.name) == "full",
            follows_campos: true,
            counts_all_orders: false,
            rescale: settings.number(RESCALE.name),
            memory_mib: settings.number(MEMORY.name),
        };
        let (mut ladder, mut recent) = (Ladder::new(rules, levels), 0);
        for (position, byte) in bytes.iter_mut().enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            if coder.trace_is_complete() {
                break;
            }
            let history = u64::from(hash_of_three(recent)) << HASH_SHIFT | u64::from(recent);
            *byte = ladder.code(coder, *byte, history)?;
            recent = recent << 8 | u32::from(*byte);
        }
        Ok(())
    }
}
