/**
 * The rateless IBLT of Yang, Gilad and Alizadeh, which reconciles two sets without knowing how much
 * they differ. Both sides fill an {@link ibltlab.rateless.Encoder}; one sends its cells in parts,
 * until the {@link ibltlab.rateless.Decoder} of the other is complete.
 */
@NullMarked
package ibltlab.rateless;

import org.jspecify.annotations.NullMarked;
