#include "premap/opening.hpp"

namespace confinv::detail {
namespace {

/// Digits for the roundings of a long chain, and for measuring a point from a new vertex.
constexpr int chain_guard_digits = 12;
/// Precisions are rounded up to a multiple of this.
constexpr int digits_a_tier = 16;
/// At a tip the derivative is 0/0, and is taken at this parameter.
constexpr double beside_tip = 1e-30;

/// Plain double serves while the distance from a branch point cancels by no more than this factor.
constexpr double most_quick_loss = 30;

int in_tiers(int digits) { return (digits + digits_a_tier - 1) / digits_a_tier * digits_a_tier; }

/// A branch point that is near the middle of a side is known from its vertex with fewer digits.
int digits_lost_at(const BoundaryIndex& index, const BranchPoints& points) {
  double clearance = 1;
  for (const AnchoredPoint& point : points) {
    if (!is_zero(point.offset)) clearance = std::min(clearance, index.nearest(point).distance);
  }
  return static_cast<int>(-std::log10(std::max(clearance, limits::least_gap)));
}

}  // namespace

/// For nodes in double it is evaluated in double-double, and beyond that in MPFR. An index needs no last
/// digits, so there it is `quick`, and takes plain double wherever that loses few.
class Opening::MappedSide final : public Curve {
 public:
  MappedSide(std::shared_ptr<const Opening> opening, std::uint32_t side, bool quick)
      : opening_(std::move(opening)), side_(side), quick_(quick) {}

  [[nodiscard]] Jet<double> at(int end, double s) const override {
    if (quick_) {
      if (const Jet<double> jet = opening_->at({side_, end}, s); isfinite(jet.value)) return jet;
    }
    const Jet<DoubleDouble> jet = rough(end, s);
    return {to_point(jet.value), to_point(jet.derivative)};
  }

  [[nodiscard]] Jet<DoubleDouble> rough(int end, const DoubleDouble& s) const override {
    return opening_->at({side_, end}, s);
  }
  [[nodiscard]] Jet<DoubleDouble> at(int end, const DoubleDouble& s) const override {
    return through_mpfr(end, s);
  }

  [[nodiscard]] Jet<Mpfr> at(int end, const Mpfr& s) const override {
    const Jet<Mpfr> jet = [&] {
      const PrecisionScope scope(opening_->working_digits());
      return opening_->at({side_, end}, to_mpfr(s));
    }();
    return {from_mpfr<Mpfr>(jet.value), from_mpfr<Mpfr>(jet.derivative)};
  }

  [[nodiscard]] int order(int end) const override { return opening_->order({side_, end}); }
  [[nodiscard]] bool has_true_ends() const override {
    return !opening_->region_.index().boundary().has_formula();
  }

 private:
  std::shared_ptr<const Opening> opening_;
  std::uint32_t side_;
  bool quick_;
};

Opening::Opening(const Region& region, std::shared_ptr<const Opening> previous,
                 std::shared_ptr<const BoundaryIndex> before, int sense, const BranchPoints& points)
    : region_(region),
      previous_(std::move(previous)),
      before_(std::move(before)),
      sense_(sense),
      points_(points),
      sheets_(*before_, sense, points),
      guard_digits_(std::max(region.guard_digits() + chain_guard_digits + digits_lost_at(*before_, points),
                             previous_ ? previous_->guard_digits_ : 0)) {
  rough_ = rounded_stage<DoubleDouble>();
  quick_ = rounded_stage<double>();
}

template <Scalar T>
Opening::Stage<T> Opening::rounded_stage() const {
  const Stage<Mpfr>& source = *with_guard_digits<DoubleDouble>(0, [&] {
    const PrecisionScope scope(working_digits());
    return &exact();
  });
  Stage<T> rounded;
  for (const auto& [to_b, to_c, root, w] : source.bases)
    rounded.bases.push_back({from_mpfr<T>(to_b), from_mpfr<T>(to_c), from_mpfr<T>(root), from_mpfr<T>(w)});
  for (const Side<Mpfr>& side : source.sides) rounded.sides.push_back(from_mpfr<T>(side));
  return rounded;
}

template <Scalar T>
const Opening::Stage<T>& Opening::stage() const {
  if constexpr (std::same_as<T, Mpfr>) {
    return exact();
  } else if constexpr (std::same_as<T, DoubleDouble>) {
    return rough_;
  } else {
    return quick_;
  }
}

int Opening::working_digits() const { return in_tiers(PrecisionScope::current() + guard_digits_); }

const Opening::Stage<Mpfr>& Opening::exact() const {
  return exact_.get([&] {
    std::vector<Complex<Mpfr>> vertices(size());
    for (std::size_t k = 0; k < size(); ++k)
      vertices[k] = previous_ ? previous_->vertex(k) : region_.vertex(k);
    const auto arm = [&](std::size_t k, const AnchoredPoint& point) {
      return (vertices[k] - vertices[point.anchor]) - from_point<Mpfr>(point.offset);
    };
    Stage<Mpfr> stage{{vertices[0] - arm(0, points_[0]), vertices[0] - arm(0, points_[1])}, {}, {}};
    for (std::uint32_t k = 0; k < size(); ++k) {
      stage.bases.push_back(
          Joukowski<Mpfr>::base(arm(k, points_[0]), arm(k, points_[1]), sheets_.on_boundary({k, 0}, 0)));
      if (!previous_) stage.sides.push_back(region_.side(k));
    }
    return stage;
  });
}

Complex<Mpfr> Opening::vertex(std::size_t k) const {
  const PrecisionScope scope(in_tiers(PrecisionScope::current()));
  return exact().map.middle() + exact().bases[k].w;
}

Side<Mpfr> Opening::side(std::size_t k) const {
  return {.form = Form::formula,
          .curve = std::make_shared<MappedSide>(shared_from_this(), static_cast<std::uint32_t>(k), false)};
}

std::shared_ptr<const BoundaryIndex> Opening::make_index() const {
  Topology topology{{}, sense_};
  for (std::uint32_t k = 0; k < size(); ++k) {
    const double angle = before_->angle(k, sense_) / (sheets_.is_tip(k) ? 2 : 1);
    topology.left_angles.push_back(sense_ > 0 ? angle : 2 * pi<double>() - angle);
  }
  Boundary<double> boundary = boundary_of<double>(*this);
  for (std::uint32_t k = 0; k < size(); ++k)
    boundary.sides[k].curve = std::make_shared<MappedSide>(shared_from_this(), k, true);
  return std::make_shared<BoundaryIndex>(std::move(boundary), [&](const BoundaryIndex&) { return topology; });
}

bool Opening::is_squared(const Branch& branch) const {
  const Boundary<double>& boundary = before_->boundary();
  return sheets_.is_tip(boundary.vertex_at(branch.side, branch.end)) &&
         boundary.sides[branch.side].order(branch.end) % 2 == 1;
}

int Opening::order(const Branch& branch) const {
  const Boundary<double>& boundary = before_->boundary();
  const int order = boundary.sides[branch.side].order(branch.end);
  return sheets_.is_tip(boundary.vertex_at(branch.side, branch.end)) && order % 2 == 0 ? order / 2 : order;
}

/// With its derivative.
template <Scalar T>
std::pair<T, T> Opening::parameter_before(const Branch& branch, const T& s) const {
  const bool here = is_squared(branch);
  const bool there = is_squared({branch.side, 1 - branch.end});
  if (here && there) return {s * s * (3 - 2 * s), 6 * s * (1 - s)};
  if (here) return {s * s, 2 * s};
  if (there) return {s * (2 - s), 2 - 2 * s};
  return {s, T(1)};
}

double Opening::parameter_after(const Branch& branch, double s) const {
  const bool here = is_squared(branch);
  const bool there = is_squared({branch.side, 1 - branch.end});
  if (here && there) return 0.5 - std::sin(std::asin(1 - 2 * s) / 3);
  if (here) return std::sqrt(s);
  return there ? s / (1 + std::sqrt(1 - s)) : s;
}

template <Scalar T>
Jet<T> Opening::at(const Branch& branch, const T& s) const {
  const std::uint32_t vertex = before_->boundary().vertex_at(branch.side, branch.end);
  if (s == T(0) && sheets_.is_tip(vertex)) return {{}, at(branch, T(beside_tip)).derivative};
  const Stage<T>& data = stage<T>();
  const std::pair<T, T> parameter = parameter_before(branch, s);
  const T& t = parameter.first;
  const Jet<T> inner = [&]() -> Jet<T> {
    if (previous_) return previous_->at(branch, t);
    const Side<T>& side = data.sides[branch.side];
    if constexpr (std::same_as<T, DoubleDouble>) {
      if (side.curve) {
        const Jet<T> jet = side.curve->rough(branch.end, t);
        return {ldexp(jet.value, side.curve_exponent), ldexp(jet.derivative, side.curve_exponent)};
      }
    }
    return side.at(branch.end, t);
  }();
  if constexpr (std::same_as<T, double>) {
    const auto& base = data.bases[vertex];
    const double nearest = std::min(extent(base.to_b + inner.value), extent(base.to_c + inner.value));
    const double size = before_->boundary().has_formula() ? 1 : extent(inner.value);
    if (!(nearest * most_quick_loss >= size)) return {{std::nan(""), 0}, {}};
  }
  const Jet<T> image =
      Joukowski<T>::forward(data.bases[vertex], inner.value, sheets_.on_boundary(branch, to_double(t)));
  return {image.value, image.derivative * inner.derivative * parameter.second};
}

Jet<Mpfr> Opening::forward(const Anchored<Mpfr>& z, const Point& sheet) const {
  return Joukowski<Mpfr>::forward(exact().bases[z.anchor], z.offset, sheet);
}

}  // namespace confinv::detail
