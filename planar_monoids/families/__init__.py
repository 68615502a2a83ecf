"""All that is known about each family, in a module of its own. See docs/development.md."""

from . import annular_jones, block_bijections, modular, rook, walled_brauer
from .base import Family
from .brauer import Brauer
from .jones import Jones
from .motzkin import Motzkin
from .partial_brauer import PartialBrauer
from .partial_jones import PartialJones
from .partition import Partition
from .planar_partition import PlanarPartition

#: Where two are the same monoid in a small degree, the earlier one answers for its algebra.
FAMILIES: dict[str, type[Family]] = {
    family.name: family
    for family in (
        Jones,
        Motzkin,
        PlanarPartition,
        Partition,
        Brauer,
        PartialBrauer,
        PartialJones,
        annular_jones.AnnularJones,
        block_bijections.DualSymmetricInverse,
        block_bijections.PartialDualSymmetricInverse,
        block_bijections.UniformBlockBijection,
        block_bijections.PlanarUniformBlockBijection,
        block_bijections.PartialUniformBlockBijection,
        rook.RookPartition,
        rook.Rook,
        rook.PlanarRook,
        modular.ModularPartition,
        modular.PlanarModularPartition,
        modular.Apsis,
        modular.CrossedApsis,
        walled_brauer.WalledBrauer,
    )
}
