import { FailureThrottle } from "../shared/throttle.js";
import { CompletionTree } from "./completion-tree.js";
import { DelayRule } from "./resource.js";
import type { Windows } from "./windows.js";

const BREAK_EVEN = 0.05;

/** A rule for tasks of which no two may overlap. The horizon plus all durations must be exact. */
abstract class MachineRule extends DelayRule {
  protected readonly throttle = new FailureThrottle(BREAK_EVEN);
  protected readonly tree = new CompletionTree(this.tasks.length);
  protected readonly leafOf = new Int32Array(this.tasks.length);

  /** Empties the tree, and returns the task of each leaf. */
  protected plant(windows: Windows): Int32Array {
    const byEst = windows.byEst.sorted();
    for (let leaf = 0; leaf < byEst.length; leaf++) this.leafOf[byEst[leaf]] = leaf;
    this.tree.clear();
    return byEst;
  }
}

/** Edge finding: a task that cannot be done together with a set by the set's deadline comes after all of it. */
export class EdgeFinding extends MachineRule {
  protected apply(windows: Windows): boolean {
    const { tree, leafOf } = this;
    const { ect, lct, length, presence, count } = windows;
    const byEst = this.plant(windows);
    const byLct = windows.byLct.sorted();
    for (let i = 0; i < count; i++) {
      if (presence[i] > 0) tree.setMember(leafOf[i], length[i], ect[i]);
      else if (presence[i] === 0) tree.setCandidate(leafOf[i], length[i], ect[i]);
    }
    for (let k = count - 1; k >= 0; k--) {
      const last = byLct[k];
      if (presence[last] <= 0) continue;
      if (tree.completion > lct[last]) {
        const why = this.engine.why.begin();
        const first = tree.criticalLeaf();
        this.explainMembers(windows, byEst, first, windows.est[byEst[first]], tree.completion - 1);
        return this.store.fail(why.save());
      }
      while (tree.completionWithCandidate > lct[last]) {
        const leaf = tree.criticalCandidate();
        if (windows.canDelay(byEst[leaf], tree.completion) && !this.delay(windows, byEst, leaf, lct[last]))
          return false;
        tree.remove(leaf);
      }
      tree.setCandidate(leafOf[last], length[last], ect[last]);
    }
    return true;
  }

  private delay(windows: Windows, byEst: Int32Array, candidate: number, deadline: number): boolean {
    const { tree } = this;
    const { est, length } = windows;
    const critical = tree.criticalLeaf();
    // The shortest run of leaves that takes in the critical ones and overruns the deadline with the candidate.
    let first = byEst.length;
    let work = 0;
    do {
      if (tree.isMember(--first) || first === candidate) work += length[byEst[first]];
    } while (first > candidate || first > critical || est[byEst[first]] + work <= deadline);
    const begin = est[byEst[first]];
    const why = this.engine.why.begin();
    this.explainMembers(windows, byEst, first, begin, begin + work - 1, critical);
    windows.explainStartsFrom(why, byEst[candidate], begin);
    return windows.delay(why, byEst[candidate], tree.completion);
  }

  /** Adds that the members from the leaf `first` on run within `begin..end`, and from `critical` on, after it. */
  private explainMembers(
    windows: Windows,
    byEst: Int32Array,
    first: number,
    begin: number,
    end: number,
    critical = first,
  ): void {
    const why = this.engine.why;
    for (let leaf = first; leaf < byEst.length; leaf++) {
      if (!this.tree.isMember(leaf)) continue;
      const i = byEst[leaf];
      windows.explainShape(why, i);
      windows.explainStartsFrom(why, i, leaf < critical ? begin : windows.est[byEst[critical]]);
      windows.explainStartsBy(why, i, end - windows.length[i]);
    }
  }
}

/** Detectable precedences: a task comes after all those that must start before it can end. */
export class DetectablePrecedences extends MachineRule {
  protected apply(windows: Windows): boolean {
    const { tree, leafOf } = this;
    const { lst, ect, length, presence, count } = windows;
    const byEst = this.plant(windows);
    const byLst = windows.byLst.sorted();
    const byEct = windows.byEct.sorted();
    for (let k = 0, next = 0; k < count; k++) {
      const i = byEct[k];
      for (; next < count && lst[byLst[next]] < ect[i]; next++) {
        const earlier = byLst[next];
        if (presence[earlier] > 0) tree.setMember(leafOf[earlier], length[earlier], ect[earlier]);
      }
      if (!windows.canDelay(i, tree.completion)) continue;
      const isMember = tree.isMember(leafOf[i]);
      if (isMember) tree.remove(leafOf[i]);
      if (windows.canDelay(i, tree.completion) && !this.delay(windows, byEst, i)) return false;
      if (isMember) tree.setMember(leafOf[i], length[i], ect[i]);
    }
    return true;
  }

  private delay(windows: Windows, byEst: Int32Array, i: number): boolean {
    const { tree } = this;
    const why = this.engine.why.begin();
    const first = tree.criticalLeaf();
    let latest = -Infinity;
    for (let leaf = first; leaf < byEst.length; leaf++) {
      if (tree.isMember(leaf)) latest = Math.max(latest, windows.lst[byEst[leaf]]);
    }
    for (let leaf = first; leaf < byEst.length; leaf++) {
      if (!tree.isMember(leaf)) continue;
      windows.explainShape(why, byEst[leaf]);
      windows.explainStartsFrom(why, byEst[leaf], windows.est[byEst[first]]);
      windows.explainStartsBy(why, byEst[leaf], latest);
    }
    windows.explainStartsFrom(why, i, latest + 1 - windows.length[i]);
    return windows.delay(why, i, tree.completion);
  }
}
