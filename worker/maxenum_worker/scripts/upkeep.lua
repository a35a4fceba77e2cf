#!lua flags=no-cluster,allow-oom
-- Takes an API's report on the results store, and gives it the folders that are due for tidying.
-- A folder comes due again after `retry_s` unless it is reported `tidied`.

if not args.store or store_field('id') ~= args.store then return answer({store = describe_store()}) end

if args.vouch_s and tonumber(store_field('vouched_us')) < now_us + args.vouch_s * 7e5 then
  call('HSET', STORE, 'vouched_us', from_now(args.vouch_s))
end
if args.trouble == 'none' then
  call('HDEL', STORE, 'trouble')
elseif args.trouble and args.trouble ~= store_field('trouble') then
  call('HSET', STORE, 'trouble', args.trouble)
end

-- A folder that was marked again meanwhile has another score.
for folder, score in pairs(args.tidied or {}) do
  if tonumber(call('ZSCORE', UNTIDY, folder) or 0) == tonumber(score) then
    call('ZREM', UNTIDY, folder)
  end
end
-- How many objects a listing of the whole store found in each folder.
for folder, count in pairs(args.counted or {}) do
  if count == 0 or count ~= call('ZCARD', index_key(folder)) then tidy_soon(folder) end
end

local due, score = {}, from_now(args.retry_s)
for _, folder in ipairs(call('ZRANGE', UNTIDY, '-inf', digits(now_us),
    'BYSCORE', 'LIMIT', 0, args.folders)) do
  call('ZADD', UNTIDY, score, folder)
  due[folder] = score
end
return answer({store = describe_store(), due = due, run = redis_run()})
