/* A depth-first search from each start, which on a tree passes each section once for each start. */
#include "model/copper-paths.h"

#include "model/partition.h"
#include "model/runs.h"

/* The most steps that are tried on a piece of copper: so many for each of its sections, and so many
 * more. That allows 64 sites on one large tree, or a dozen rings in a row on a small one. */
enum { STEPS_FOR_A_SECTION = 64, SPARE_STEPS = 65536 };

/* Connected copper, as far as the sites with earthed equipment. */
typedef struct {
  guint first, n_sections; /* in Search.sections */
  guint n_starts;
  const SlNode *last_start; /* that was counted */
  const SlNode *first_start;
  gboolean has_ring;
  gint64 steps_left;
  SlFollowed followed;
} Piece;

typedef struct {
  guint step;
  guint next; /* among the node's branches */
} Frame;

/* A section that leaves a node. */
typedef struct {
  const SlSection *section;
  const SlNode *to;
} Branch;

typedef struct {
  SlNetwork *network;
  SlPaths *paths;
  SlPartition *partition;
  Piece *pieces;
  const SlSection **sections;  /* piece after piece */
  Branch *branches;            /* node after node, in the order of the ids that they lead to */
  guint *first_branches;       /* by node index; one more marks the end of the last */
  guint8 *leads_to_building;   /* by block: a customer, site or start is on it or behind it */
  const SlNode **entered_from; /* by node index: the start of the path that it is on, or NULL */
  GArray *steps, *frames;
} Search;

static gboolean
is_passable(const SlNode *node)
{
  return !(sl_node_is_site(node) && sl_node_cuts(node));
}

static Piece *
piece_of(const Search *search, const SlSection *section)
{
  g_assert(section);
  return &search->pieces[search->partition->groups[section->record.index]];
}

static int
compare_branches(const void *a, const void *b)
{
  const Branch *x = a, *y = b;
  const int order = sl_id_compare(x->to->id, y->to->id);

  return order ? order : sl_id_compare(x->section->id, y->section->id);
}

static void
list_branches(Search *search)
{
  const GPtrArray *nodes = sl_network_alternative(search->network)->nodes;
  guint n = 0;

  for (guint i = 0; i < nodes->len; i++) {
    const SlJunction junction = sl_network_junction(search->network, nodes->pdata[i]);
    const guint first = n;

    for (guint j = 0; j < junction.n; j++)
      if (search->partition->groups[junction.sections[j]->record.index] != SL_NO_GROUP)
        search->branches[n++] = (Branch){
            junction.sections[j], sl_section_other_end(junction.sections[j], nodes->pdata[i])};
    /* A path that passes a joint has no choice there. */
    if (n - first > 2 || (n - first == 2 && !sl_node_is_plain_joint(nodes->pdata[i])))
      qsort(search->branches + first, n - first, sizeof(Branch), compare_branches);
    search->first_branches[i + 1] = n;
  }
}

static void
list_pieces(Search *search)
{
  const GPtrArray *sections = sl_network_alternative(search->network)->sections;
  const GPtrArray *starts = search->paths->starts->all;
  guint end = 0;

  for (guint i = 0; i < sections->len; i++)
    if (search->partition->groups[i] != SL_NO_GROUP)
      piece_of(search, sections->pdata[i])->n_sections++;
  for (guint i = 0; i < search->partition->n_groups; i++) {
    end += search->pieces[i].n_sections;
    search->pieces[i].first = end;
  }
  for (guint i = sections->len; i-- > 0;)
    if (search->partition->groups[i] != SL_NO_GROUP)
      search->sections[--piece_of(search, sections->pdata[i])->first] = sections->pdata[i];

  for (guint i = 0; i < starts->len; i++) {
    const SlNode *start = starts->pdata[i];
    const guint *firsts = &search->first_branches[start->record.index];

    for (guint j = firsts[0]; j < firsts[1]; j++) {
      Piece *piece = piece_of(search, search->branches[j].section);
      if (piece->last_start == start)
        continue;
      if (piece->n_starts++ == 0)
        piece->first_start = start;
      piece->last_start = start;
    }
  }
}

static gboolean
is_start(const Search *search, const SlNode *node)
{
  return sl_starts_of(search->paths->starts, node)->kind != SL_START_NONE;
}

static void
find_rings(Search *search, Piece *piece, GPtrArray *roots)
{
  SlBlocks *blocks = search->paths->blocks;
  const guint first = blocks->all->len;

  roots->pdata[0] = (SlNode *)piece->first_start;
  sl_blocks_add(blocks, search->sections + piece->first, piece->n_sections, roots);
  for (guint i = first; i + 1 < blocks->all->len; i++) {
    const SlBlock *block = sl_block(blocks, i);

    piece->has_ring |= block->n_sections > 1;
    for (guint end = 0; end < 2 * block->n_sections; end++) {
      const SlSection *section = sl_block_section(blocks, block, end / 2);
      const SlNode *node = end % 2 ? section->to : section->from;
      if (node != block->head &&
          (sl_node_is_customer(node) || sl_node_is_site(node) || is_start(search, node)))
        search->leads_to_building[i] = TRUE;
    }
    search->leads_to_building[block->parent] |= search->leads_to_building[i];
  }
}

static SlPathStep *
step_at(const Search *search, guint index)
{
  return &g_array_index(search->steps, SlPathStep, index);
}

/* Every building is an end, and so is the end of the copper. */
static SlPathEnding
ending_at(const Search *search, const Piece *piece, const SlNode *start, const SlNode *node)
{
  /* The path between an exchange and a remote site belongs to the remote site. */
  if (piece->followed != SL_FOLLOWED_ONE_START && sl_node_is_site(start) && sl_node_is_site(node) &&
      is_start(search, node) && start->structure->role > node->structure->role)
    return SL_PATH_GOES_ON;
  if (node->structure || sl_starts_of(search->paths->starts, node)->n_cables == 1)
    return SL_PATH_ENDS;
  return SL_PATH_GOES_ON;
}

static gboolean
closes_ring(const Search *search, const SlPathStep *from, Branch branch)
{
  const guint block = search->paths->blocks->of_section[branch.section->record.index];

  return branch.section != from->section && !search->leads_to_building[block] &&
         sl_block(search->paths->blocks, block)->head == branch.to;
}

static void
take_branch(Search *search, const SlNode *start, guint from, Branch branch)
{
  Piece *piece = piece_of(search, branch.section);
  SlPathStep step = {branch.to, branch.section, from, step_at(search, from)->depth + 1, SL_NO_STEP};
  const guint index = branch.to->record.index;

  if (search->entered_from[index] == start) {
    step.ending = SL_PATH_CLOSES_RING;
    if (!closes_ring(search, step_at(search, from), branch))
      return;
  } else {
    step.ending = ending_at(search, piece, start, branch.to);
    if (is_passable(branch.to)) {
      search->entered_from[index] = start;
      g_array_append_vals(search->frames,
                          &(Frame){search->steps->len, search->first_branches[index]}, 1);
    } else if (step.ending == SL_PATH_GOES_ON) {
      return;
    }
  }
  piece->steps_left--;
  g_array_append_vals(search->steps, &step, 1);
}

/* Drops the last step if no path runs through it. */
static void
drop_if_unused(Search *search, guint step)
{
  if (step + 1 == search->steps->len && step_at(search, step)->ending == SL_PATH_GOES_ON)
    g_array_set_size(search->steps, step);
}

/* Lists the paths that leave the start at the step @root by @branch. Where not all ways are
 * followed, a node is entered only once. */
static void
follow(Search *search, guint root, Branch branch)
{
  const SlNode *start = step_at(search, root)->node;
  const Piece *piece = piece_of(search, branch.section);

  take_branch(search, start, root, branch);
  while (search->frames->len > 0) {
    Frame *frame = &g_array_index(search->frames, Frame, search->frames->len - 1);
    const guint index = step_at(search, frame->step)->node->record.index;

    if (frame->next < search->first_branches[index + 1] && piece->steps_left >= 0) {
      take_branch(search, start, frame->step, search->branches[frame->next++]);
      continue;
    }
    if (piece->followed == SL_FOLLOWED_ALL)
      search->entered_from[index] = NULL;
    drop_if_unused(search, frame->step);
    g_array_set_size(search->frames, search->frames->len - 1);
  }
}

static void
follow_all_starts(Search *search)
{
  const GPtrArray *starts = search->paths->starts->all;

  g_array_set_size(search->steps, 0);
  for (guint i = 0; i < starts->len; i++) {
    const SlNode *start = starts->pdata[i];
    const guint *firsts = &search->first_branches[start->record.index];
    const guint root = search->steps->len;

    g_array_append_vals(search->steps, &(SlPathStep){start, NULL, SL_NO_STEP, 0, SL_NO_STEP}, 1);
    search->entered_from[start->record.index] = start;
    for (guint j = firsts[0]; j < firsts[1]; j++) {
      const Piece *piece = piece_of(search, search->branches[j].section);
      if (piece->followed != SL_FOLLOWED_ONE_START || piece->first_start == start)
        follow(search, root, search->branches[j]);
    }
    search->entered_from[start->record.index] = NULL;
    drop_if_unused(search, root);
  }
}

static gint64
most_steps(const Piece *piece)
{
  return (gint64)STEPS_FOR_A_SECTION * piece->n_sections + SPARE_STEPS;
}

static void
find_steps(Search *search)
{
  Piece *const end = search->pieces + search->partition->n_groups;
  gboolean has_run_out = FALSE;

  for (Piece *piece = search->pieces; piece < end; piece++) {
    if ((gint64)piece->n_starts * piece->n_sections > most_steps(piece))
      piece->followed = SL_FOLLOWED_ONE_START;
    piece->steps_left = piece->followed == SL_FOLLOWED_ALL ? most_steps(piece) : G_MAXINT64;
    search->paths->has_repeats |= piece->has_ring || piece->n_starts > 1;
  }
  follow_all_starts(search);
  for (Piece *piece = search->pieces; piece < end; piece++) {
    if (piece->steps_left < 0) {
      piece->followed = SL_FOLLOWED_ONE_WAY;
      has_run_out = TRUE;
    }
    piece->steps_left = G_MAXINT64;
    search->paths->has_crowded |= piece->followed != SL_FOLLOWED_ALL;
    for (guint i = 0; i < piece->n_sections; i++)
      search->paths->followed[search->sections[piece->first + i]->record.index] =
          (guint8)piece->followed;
  }
  if (!has_run_out)
    return;
  for (guint i = 0; i < sl_network_alternative(search->network)->nodes->len; i++)
    search->entered_from[i] = NULL;
  follow_all_starts(search);
}

static void
find_farthest(SlPaths *paths)
{
  g_autofree double *beyond_m = g_new0(double, paths->n_steps + 1);

  for (guint i = paths->n_steps; i-- > 0;) {
    SlPathStep *step = &paths->steps[i];

    if (step->farthest == SL_NO_STEP)
      step->farthest = i;
    if (step->section && beyond_m[i] + step->section->length_m >= beyond_m[step->previous]) {
      beyond_m[step->previous] = beyond_m[i] + step->section->length_m;
      paths->steps[step->previous].farthest = step->farthest;
    }
  }
}

static SlPartition *
find_pieces(SlNetwork *network)
{
  const GPtrArray *sections = sl_network_alternative(network)->sections;
  g_autofree guint8 *is_copper = g_new0(guint8, sections->len + 1);

  for (guint i = 0; i < sections->len; i++)
    is_copper[i] = (guint8)sl_network_carries(network, SL_FAMILY_COPPER, sections->pdata[i]);
  return sl_partition_new(network, (SlPartitionRule){NULL, is_passable, is_copper});
}

SlPaths *
sl_paths_new(SlNetwork *network)
{
  const SlAlternative *alternative = sl_network_alternative(network);
  const gsize n_sections = alternative->sections->len, n_nodes = alternative->nodes->len;
  g_autoptr(SlPartition) partition = find_pieces(network);
  g_autofree Piece *pieces = g_new0(Piece, partition->n_groups + 1);
  g_autofree const SlSection **sections = g_new0(const SlSection *, n_sections + 1);
  g_autofree Branch *branches = g_new0(Branch, 2 * n_sections + 1);
  g_autofree guint *first_branches = g_new0(guint, n_nodes + 1);
  g_autofree guint8 *leads_to_building = g_new0(guint8, 2 * n_sections + 1);
  g_autofree const SlNode **entered_from = g_new0(const SlNode *, n_nodes + 1);
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
  g_autoptr(GPtrArray) roots = g_ptr_array_new();
  SlPaths *paths = g_new(SlPaths, 1);
  Search search = {
      network,        paths,
      partition,      pieces,
      sections,       branches,
      first_branches, leads_to_building,
      entered_from,   g_array_sized_new(FALSE, FALSE, sizeof(SlPathStep), (guint)n_nodes + 1),
      frames};

  *paths = (SlPaths){sl_starts_new(network), .blocks = sl_blocks_new(alternative),
                     .followed = g_new0(guint8, n_sections + 1)};
  list_branches(&search);
  list_pieces(&search);
  g_ptr_array_set_size(roots, 1);
  for (guint i = 0; i < partition->n_groups; i++)
    if (pieces[i].n_starts > 0)
      find_rings(&search, &pieces[i], roots);
  find_steps(&search);
  paths->n_steps = search.steps->len;
  paths->steps = (SlPathStep *)(gpointer)g_array_free(search.steps, FALSE);
  find_farthest(paths);
  return paths;
}

void
sl_paths_free(SlPaths *paths)
{
  sl_starts_free(paths->starts);
  sl_blocks_free(paths->blocks);
  g_free(paths->steps);
  g_free(paths->followed);
  g_free(paths);
}

GPtrArray *
sl_paths_sections(const SlPaths *paths, guint end)
{
  GPtrArray *sections = g_ptr_array_new();

  g_ptr_array_set_size(sections, (int)paths->steps[end].depth);
  for (const SlPathStep *step = &paths->steps[end]; step->section;
       step = &paths->steps[step->previous])
    sections->pdata[step->depth - 1] = (SlSection *)step->section;
  return sections;
}

GPtrArray *
sl_paths_with_rings(const SlPaths *paths, const GPtrArray *way)
{
  GPtrArray *sections = g_ptr_array_new();

  for (guint i = 0; i < way->len; i++) {
    const SlBlock *block = sl_paths_block(paths, way->pdata[i]);

    if (i > 0 && sl_paths_stay_in_ring(paths, way->pdata[i - 1], way->pdata[i]))
      continue;
    for (guint j = 0; j < block->n_sections; j++)
      g_ptr_array_add(sections, (SlSection *)sl_block_section(paths->blocks, block, j));
  }
  return sections;
}
