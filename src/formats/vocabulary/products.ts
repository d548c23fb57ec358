import type { Vocabulary } from './concepts';

/** Names of sensors and drugs, which are much the same in every language. */
export const products: Vocabulary = {
  sensor: 'dexcom, libre, guardian, eversense',
  rapidProduct: `*humalog*, *novolog*, *novo rapid*, *fiasp*, *apidra*, *lyumjev*, *liprolog*, admelog, *lispro*,
    aspart, asparte, glulisin*, actrapid, trurapi, afrezza, insuman rapid, novolin r, humulin r, humulin s,
    gansulin r, scilin r`,
  longProduct: `*lantus*, *levemir*, *tresiba*, *toujeo*, basaglar, abasaglar, semglee, *glargin*, *detemir*,
    *degludec*, icodec, awiqli, *nph*, isophan*, insulatard, protaphan*, novolin n, humulin n, humulin i, gansulin n,
    scilin n, insuman basal, xultophy, soliqua`,
  premixed: `novomix, mixtard, actraphane, ryzodeg, insuman comb, mix25, mix50, m3, m30, 30 r, 40 r, 50 r, 70 30,
    30 70, 75 25, 50 50`,
  otherDrug: `metformin*, acarbose, voglibose, *gliptin*, *gliflozin*, *glutid*, *glitazon*, *glinid*, gliclazid*,
    glimepirid*, glipizid*, gliquidon*, glibenclamid*, exenatid*, tirzepatid*, pramlintid*, ozempic, victoza,
    trulicity, mounjaro, symlin, glucagon`,
};
