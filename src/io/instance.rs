//! A problem as it is read, before its number types are chosen.

use std::io::Read;
use std::ops::Deref;

use super::Facts;
use super::read::{self, ReadError, ReadOptions};

/// A network with its prizes and required vertices, as a file gives them. It dereferences to its [`Facts`].
///
/// ```
/// use bottleneck_steiner::io::{Instance, ReadOptions};
///
/// let options = ReadOptions::default();
/// let mut instance = Instance::read("from,to,km\nAsh,Birch,4\nBirch,Cedar,7\n".as_bytes(), &options)?;
/// instance.replace_prizes("id,water,power\nAsh,5,\nCedar,2,9\n".as_bytes(), &options)?;
/// assert_eq!(instance.vertex_index("Cedar"), Some(2));
/// assert!(instance.subnet_names().eq(["water", "power"]));
/// # Ok::<(), bottleneck_steiner::io::ReadError>(())
/// ```
#[derive(Clone)]
pub struct Instance(pub(super) Facts);

impl Instance {
    /// Reads an STP or TSPLIB file, or a table of edges or points, in one pass and without holding all of its text.
    /// The input needs no buffer. It must be `Send`, because a large file is read by the threads that parse it: pass
    /// `stdin()` rather than `stdin().lock()`, and read any other such input into a `Vec` first.
    ///
    /// # Errors
    /// The input cannot be read, is damaged, ambiguous or too large, or describes a problem of another kind.
    pub fn read(mut input: impl Read + Send, options: &ReadOptions) -> Result<Self, ReadError> {
        read::instance(&mut input, options).map(Self)
    }

    /// Replaces all subnets by those of a prize table. Required vertices stay, and the table may add to them.
    ///
    /// # Errors
    /// As for [`Self::read`], and if the table names no vertex of this instance. The instance is then unchanged.
    pub fn replace_prizes(&mut self, mut input: impl Read + Send, options: &ReadOptions) -> Result<(), ReadError> {
        read::prizes(&mut self.0, &mut input, options)
    }
}

impl Deref for Instance {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.0
    }
}
