// Highway compiles this header once for each instruction set, which this guard allows.
#if defined(CONFINV_MULTIPOLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CONFINV_MULTIPOLE_INL
#undef CONFINV_MULTIPOLE_INL
#else
#define CONFINV_MULTIPOLE_INL
#endif

#include "bie/cauchy/kernels-inl.hpp"
#include "bie/cauchy/layout.hpp"

#include <confinv/detail/scalar/parallel.hpp>

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

/// Carries out a layout in packs of P. Lanes hold neighbouring points in the work on leaves, and different
/// pairs of boxes in translations.
template <Pack P>
class Multipole final : public SumPlan<typename P::Word> {
 public:
  using Word = typename P::Word;

  Multipole(const PointSet<Word>& sources, const PointSet<Word>* targets, Layout layout, const Tuning& tuning)
      : layout_(std::move(layout)),
        anchors_(sources.anchors),
        sources_(sorted(sources, layout_.sources)),
        expansion_size_(packs(layout_.terms)),
        task_points_(tuning.task_points) {
    if (targets != nullptr) own_targets_ = sorted(*targets, layout_.targets());
  }

  void apply(std::span<const Complex<Word>> charges, std::span<Complex<Word>> sums) override {
    sets_ = charges.size() / layout_.sources.order.size();
    charges_.resize(sets_ * sources_.offset.size());
    multipoles_.resize(sets_ * layout_.sources.boxes.size() * expansion_size_);
    locals_.resize(sets_ * layout_.targets().boxes.size() * expansion_size_);

    for (Packs* expansions : {&multipoles_, &locals_}) {
      parallel_blocks(expansions->size(), 8 * task_points_, [&](std::size_t begin, std::size_t end) HWY_ATTR {
        for (std::size_t k = begin; k < end; ++k) clear((*expansions)[k]);
      });
    }
    each_leaf(layout_.sources, [&](Index leaf, Work& work) HWY_ATTR { load(leaf, charges, work); });
    for (const Stage& stage : layout_.upward) run(Translation::multipole_to_multipole, stage);
    run(Translation::multipole_to_local, layout_.across);
    parallel_for(layout_.gathered.size(), [&](std::size_t task) HWY_ATTR { gather(layout_.gathered[task]); });
    for (const Stage& stage : layout_.downward) run(Translation::local_to_local, stage);
    each_leaf(layout_.targets(), [&](Index leaf, Work& work) HWY_ATTR { evaluate(leaf, sums, work); });
  }

 private:
  static constexpr std::size_t width = P::width;
  using Packs = std::vector<Complex<P>>;
  using Span = std::span<Complex<P>>;

  /// Points in tree order. The last pack is filled up with copies of the last point.
  struct Sorted {
    std::vector<Index> anchor;
    Packs offset;
  };

  /// One task's buffers.
  struct Work {
    Packs anchors, ratios, factors, terms, rows, sums;
  };

  static std::size_t packs(std::size_t count) { return (count + width - 1) / width; }

  static Span room(Packs& buffer, std::size_t size) {
    if (buffer.size() < size) buffer.resize(size);
    return {buffer.data(), size};
  }

  static Sorted sorted(const PointSet<Word>& points, const Tree& tree) {
    Sorted result{std::vector<Index>(packs(points.size()) * width), Packs(packs(points.size()))};
    for (std::size_t j = 0; j < result.anchor.size(); ++j) {
      const Index original = tree.order[std::min(j, points.size() - 1)];
      result.anchor[j] = points.anchor[original];
      set_lane(result.offset[j / width], j % width, points.offset[original]);
    }
    return result;
  }

  [[nodiscard]] const Sorted& targets() const { return own_targets_ ? *own_targets_ : sources_; }

  Complex<P>* expansion(Packs& all, Index box, std::size_t set) const {
    return &all[(box * sets_ + set) * expansion_size_];
  }

  template <std::invocable<Index, Work&> Body>
  void each_leaf(const Tree& tree, const Body& body) {
    const std::size_t points = std::max(
        tree.order.size(), layout_.terms == 0 ? layout_.sources.order.size() * tree.leaves.size() / 4 : 0);
    const std::size_t leaves_a_task = 1 + task_points_ * tree.leaves.size() / points;
    parallel_blocks(tree.leaves.size(), leaves_a_task, [&](std::size_t begin, std::size_t end) HWY_ATTR {
      Work work;
      for (std::size_t k = begin; k < end; ++k) body(tree.leaves[k], work);
    });
  }

  /// Puts the anchors of a leaf's points in work.anchors.
  void fetch_anchors(const Sorted& points, const Box& leaf, Work& work) const {
    const Span anchors = room(work.anchors, packs(leaf.size()));
    for (std::size_t j = 0; j < anchors.size() * width; ++j) {
      set_lane(anchors[j / width], j % width, anchors_[points.anchor[leaf.begin + j]]);
    }
  }

  /// Puts in work.ratios the places of a leaf's points, measured from an anchor.
  Span measure(const Sorted& points, const Box& leaf, Index anchor, Work& work) const {
    Complex<P> origin;
    for (std::size_t lane = 0; lane < width; ++lane) set_lane(origin, lane, anchors_[anchor]);
    const Span places = room(work.ratios, packs(leaf.size()));
    for (std::size_t k = 0; k < places.size(); ++k) {
      copy(places[k], work.anchors[k]);
      subtract(places[k], origin);
      add(places[k], points.offset[leaf.begin / width + k]);
    }
    return places;
  }

  /// Puts in work.ratios the variable of a box's series at a leaf's points: (z − c)/r, or for points outside
  /// the box r/(z − c), and then 1/(z − c) in work.factors.
  Span series_variable(const Sorted& points, const Box& leaf, const Box& box, bool outside,
                       Work& work) const {
    const Span ratios = measure(points, leaf, box.anchor, work);
    const Span factors = room(work.factors, ratios.size());
    Complex<P> centre;
    centre.re.fill(box.centre.re);
    centre.im.fill(box.centre.im);
    P radius;
    P scratch;
    radius.fill(box.radius);
    if (!outside) radius.invert();
    for (std::size_t k = 0; k < ratios.size(); ++k) {
      subtract(ratios[k], centre);
      if (outside) {
        invert(ratios[k], scratch);
        copy(factors[k], ratios[k]);
      }
      scale(ratios[k], radius);
    }
    return ratios;
  }

  /// Adds the first lanes of the first rows of work.rows to an expansion each, whose own lanes hold
  /// successive coefficients.
  static void add_lanes(std::size_t terms, std::span<Complex<P>* const> expansions, Work& work) {
    const Span rows(work.rows.data(), packs(terms) * width);
    for (Complex<P>& row : rows.subspan(terms)) clear(row);
    transpose(rows);
    for (std::size_t lane = 0; lane < expansions.size(); ++lane) {
      for (std::size_t k = 0; k < packs(terms); ++k) add(expansions[lane][k], rows[k * width + lane]);
    }
  }

  /// Adds a leaf's charges to a box's multipole expansion or, from outside the box, its local one.
  void expand(const Link& link, const Box& box, bool outside, Work& work) {
    const Box& leaf = layout_.sources.boxes[link.from];
    fetch_anchors(sources_, leaf, work);
    const Span ratios = series_variable(sources_, leaf, box, outside, work);
    const Span terms = room(work.terms, ratios.size());
    const Span rows = room(work.rows, packs(link.terms) * width).first(link.terms);
    P scratch;
    for (std::size_t set = 0; set < sets_; ++set) {
      for (std::size_t k = 0; k < terms.size(); ++k) {
        copy(terms[k], charges_[set * sources_.offset.size() + leaf.begin / width + k]);
        if (outside) multiply(terms[k], work.factors[k], scratch);
      }
      sum_powers<P>(terms, ratios, rows);
      std::array<Complex<P>*, width> to;
      to.fill(expansion(outside ? locals_ : multipoles_, link.to, set));
      add_lanes(link.terms, to, work);
    }
  }

  void load(Index index, std::span<const Complex<Word>> charges, Work& work) {
    const Box& leaf = layout_.sources.boxes[index];
    const std::vector<Index>& order = layout_.sources.order;
    for (std::size_t set = 0; set < sets_; ++set) {
      Complex<P>* to = &charges_[set * sources_.offset.size()];
      clear(to[(leaf.end - 1) / width]);
      for (std::size_t j = leaf.begin; j < leaf.end; ++j) {
        set_lane(to[j / width], j % width, charges[set * order.size() + order[j]]);
      }
    }
    if (layout_.terms > 0) expand({index, index, layout_.multipole_terms[index]}, leaf, false, work);
  }

  void gather(const std::vector<Link>& links) {
    Work work;
    for (const Link& link : links) expand(link, layout_.targets().boxes[link.to], true, work);
  }

  /// The disks of one box for each lane.
  struct Disks {
    Complex<P> anchor, centre;
    P radius;
  };

  void set_disk(Disks& disks, std::size_t lane, const Box& box) const {
    set_lane(disks.anchor, lane, anchors_[box.anchor]);
    set_lane(disks.centre, lane, {P::word(box.centre.re), P::word(box.centre.im)});
    disks.radius.set_lane(lane, P::word(box.radius));
  }

  /// Translates along as many links as there are lanes. The first needs the most terms.
  void translate_batch(Translation kind, std::span<const Link> links, Work& work) {
    const bool from_local = kind == Translation::local_to_local;
    const bool to_local = kind != Translation::multipole_to_multipole;
    const auto link_in = [&](std::size_t lane) -> const Link& {
      return links[std::min(lane, links.size() - 1)];
    };
    Disks from;
    Disks to;
    for (std::size_t lane = 0; lane < width; ++lane) {
      set_disk(from, lane, (from_local ? layout_.targets() : layout_.sources).boxes[link_in(lane).from]);
      set_disk(to, lane, (to_local ? layout_.targets() : layout_.sources).boxes[link_in(lane).to]);
    }
    Complex<P>& shift = from.anchor;
    subtract(shift, to.anchor);
    subtract(from.centre, to.centre);
    add(shift, from.centre);

    const std::size_t terms = links.front().terms;
    const Span rows = room(work.rows, packs(terms) * width);
    std::array<Complex<P>*, width> sums;
    for (std::size_t set = 0; set < sets_; ++set) {
      for (std::size_t lane = 0; lane < width; ++lane) {
        const Complex<P>* old = expansion(from_local ? locals_ : multipoles_, link_in(lane).from, set);
        for (std::size_t k = 0; k < packs(terms); ++k) copy(rows[k * width + lane], old[k]);
        sums[lane] = expansion(to_local ? locals_ : multipoles_, link_in(lane).to, set);
      }
      transpose(rows);
      translate(kind, shift, from.radius, to.radius, rows.first(terms));
      add_lanes(terms, std::span(sums).first(links.size()), work);
    }
  }

  void run(Translation kind, const Stage& stage) {
    parallel_for(stage.size(), [&](std::size_t task) HWY_ATTR {
      Work work;
      const std::span<const Link> links = stage[task];
      for (std::size_t k = 0; k < links.size(); k += width) {
        translate_batch(kind, links.subspan(k, std::min(width, links.size() - k)), work);
      }
    });
  }

  /// Adds to work.sums a leaf's own local expansion or, from outside a source box, that box's multipole one.
  void add_series(const Link& link, bool outside, Work& work) {
    const Box& leaf = layout_.targets().boxes[link.to];
    const Span ratios =
        series_variable(targets(), leaf, outside ? layout_.sources.boxes[link.from] : leaf, outside, work);
    const Span values = room(work.terms, ratios.size());
    P scratch;
    for (std::size_t set = 0; set < sets_; ++set) {
      sum_series<P>(expansion(outside ? multipoles_ : locals_, link.from, set), link.terms, ratios, values);
      for (std::size_t k = 0; k < values.size(); ++k) {
        Complex<P>& sum = work.sums[set * values.size() + k];
        if (outside) {
          multiply(values[k], work.factors[k], scratch);
          subtract(sum, values[k]);
        } else {
          add(sum, values[k]);
        }
      }
    }
  }

  template <std::size_t sets, std::size_t count>
  HWY_INLINE void add_run(const Run& run, Span places, std::size_t k, Work& work) const {
    sum_directly<sets, count>(sources_.offset.data(), charges_.data(), sources_.offset.size(), run.begin,
                              run.end, &places[k], &work.sums[k], places.size());
  }

  template <std::size_t sets>
  HWY_NOINLINE void add_near(const Box& leaf, const std::vector<Run>& runs, Work& work) const {
    Span places;
    for (std::size_t r = 0; r < runs.size(); ++r) {
      if (r == 0 || runs[r].anchor != runs[r - 1].anchor)
        places = measure(targets(), leaf, runs[r].anchor, work);
      // In double, two packs share the cost of spreading each source over the lanes.
      constexpr std::size_t count = sizeof(Word) == sizeof(double) ? 2 : 1;
      std::size_t k = 0;
      for (; k + count <= places.size(); k += count) add_run<sets, count>(runs[r], places, k, work);
      if (count > 1 && k < places.size()) add_run<sets, 1>(runs[r], places, k, work);
    }
  }

  void evaluate(Index index, std::span<Complex<Word>> sums, Work& work) {
    const Tree& tree = layout_.targets();
    const Box& leaf = tree.boxes[index];
    const std::size_t size = packs(leaf.size());
    for (Complex<P>& sum : room(work.sums, sets_ * size)) clear(sum);
    fetch_anchors(targets(), leaf, work);
    if (sets_ == 1) {
      add_near<1>(leaf, layout_.near[index], work);
    } else {
      add_near<2>(leaf, layout_.near[index], work);
    }
    for (const Link& link : layout_.multipoles[index]) add_series(link, true, work);
    if (layout_.terms > 0) add_series({index, index, layout_.local_terms[index]}, false, work);
    for (std::size_t set = 0; set < sets_; ++set) {
      for (std::size_t j = 0; j < leaf.size(); ++j) {
        const Complex<P>& sum = work.sums[set * size + j / width];
        sums[set * tree.order.size() + tree.order[leaf.begin + j]] = {sum.re.lane(j % width),
                                                                      sum.im.lane(j % width)};
      }
    }
  }

  Layout layout_;
  std::vector<Complex<Word>> anchors_;
  Sorted sources_;
  std::optional<Sorted> own_targets_;
  std::size_t expansion_size_;
  std::size_t task_points_;
  std::size_t sets_ = 0;
  Packs charges_, multipoles_, locals_;
};

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
