#!lua flags=no-cluster,no-writes
-- One page of an owner's `graphs` or `jobs`, newest first.

local function describe(id)
  if args.kind == 'graphs' then return describe_graph(args.owner, id) end
  local job = load_job(id)
  return job and describe_job(job)
end

local listing = listing_key(args.owner, args.kind)
local ids = call('ZRANGE', listing, args.before and '(' .. digits(args.before) or '+inf', '-inf',
  'BYSCORE', 'REV', 'LIMIT', 0, digits(args.limit + 1))
local items = {}
for i = 1, math.min(#ids, args.limit) do items[#items + 1] = describe(ids[i]) or nil end
local before = #ids > args.limit and digits(call('ZSCORE', listing, ids[args.limit])) or nil
return answer({items = items, next = before})
