/** What a column holds, as far as its name tells. */
export type Meaning =
  | { readonly nature: 'time'; readonly unit: 'second' | 'day' | 'month' | 'year' }
  | { readonly nature: 'measure'; readonly low: number; readonly high: number; readonly scale: number }
  /** A `label` names one thing, and many things share a `category`. */
  | { readonly nature: 'label' | 'category'; readonly words: readonly string[] }
  | { readonly nature: 'id' | 'sequence' | 'flag' };

const time = (unit: 'second' | 'day' | 'month' | 'year'): Meaning => ({ nature: 'time', unit });
const measure = (low: number, high: number, scale = 0): Meaning => ({ nature: 'measure', low, high, scale });
const label = (words: string): Meaning => ({ nature: 'label', words: words.split(' ') });
const category = (words: string): Meaning => ({ nature: 'category', words: words.split(' ') });

/** Matches a name that ends in one of these words. Chinese and Japanese need no underscore before them. */
const ending = (words: string, unspaced = ''): RegExp =>
  new RegExp(`(?:(?:^|_)(?:${words.replaceAll(' ', '|')})s?${unspaced && `|${unspaced.replaceAll(' ', '|')}`})_?\\d*$`);

/** The first entry that fits both a column's name and its use wins. */
export const VOCABULARY: readonly (readonly [RegExp, Meaning])[] = [
  [/^(is|has|was|can)_|^是否|(^|_)(flag|active|enabled|deleted|success)$|フラグ$/, { nature: 'flag' }],
  [
    /(^|_|user|emp|dept|order|item|shop|[a-z]{2,}(?=no$))(id|uid|no|key|sk|code)$|^[a-z]{1,2}(id|code)$|(编号|番号|コード|[号码]|(?<!pa|val|vo|gr|b|andro)id)$/,
    { nature: 'id' },
  ],
  [
    ending('duration elapsed latency second sec minute ms dur (stay|watch|play|response|wait|lap)_time', '时长 耗时'),
    measure(10, 300),
  ],
  [/(^|_)(at|ts|tm)$|time(stamp)?$|^time(stamp)?_|(时间戳?|時間|時刻|日時)$/, time('second')],
  [
    /(^|_)((valid|effective|eff)_(from|to|until|thru)|(first|last)_(seen|modified|updated)|created|updated|modified)$/,
    time('second'),
  ],
  [/date$|(^|_)(day|dt|ds|pt|ymd|on|dob|birthday|week|check_?(in|out))$|^date_|(日期|日付|日)$/, time('day')],
  [/(^|_)(month|mon|mth|moy|ym|period|yearmonth)$|(月份|月)$/, time('month')],
  [/(^|_)(year|yr)$|(年份|年度|年)$/, time('year')],
  [
    ending('seq sequence step position pos idx index version rank round line attempt quarter hour', '顺序 順'),
    { nature: 'sequence' },
  ],
  [ending('salary sal wage income pay', '工资 薪资 薪水 給与 給料'), measure(3000, 9000)],
  [ending('score mark point grade', '分数 成绩 得分 点数 成績'), measure(55, 98)],
  [ending('price px close open high low fare fee cost bid ask', '价格 单价 価格 単価'), measure(10, 60, 2)],
  [ending('rate ratio pct percent discount probability share', '率'), measure(0.05, 0.95, 2)],
  [ending('rating star level priority', '评分 評価'), measure(1, 5)],
  [ending('age', '年龄 年齢'), measure(20, 60)],
  [ending('temp temperature celsius', '温度 気温'), measure(8, 30, 1)],
  [ending('qty quantity unit item day goal seat night', '数量 件数 個数'), measure(1, 12)],
  [
    /amount|amt|revenue|sales?$|total|gmv|profit|bal(ance)?$|spen[dt]|payment|paid|money|[额額]|売上|收入/,
    measure(20, 400, 2),
  ],
  [
    /(^|_)(count|cnt|num|n|pv|uv|dau|views|clicks|visits|volume|value|val|v|x|y|distance|weight|reading)(_|$)|[数量值値]$/,
    measure(10, 90),
  ],
  [/部门/, category('销售部 技术部 财务部 人事部')],
  [/部署|部門/, category('営業部 開発部 経理部 人事部')],
  [/城市|地区|区域|省/, category('北京 上海 广州 深圳 杭州')],
  [/都市|地域|都道府県|店舗|支店/, category('東京 大阪 名古屋 福岡 札幌')],
  [/科目|课程|教科/, category('数学 英语 物理 化学')],
  [/班级/, category('一班 二班 三班 四班')],
  [/类别|品类|分类|类型/, category('食品 服装 家电 图书')],
  [/カテゴリ|分類|種別/, category('食品 衣料 家電 書籍')],
  [/状态/, category('已完成 处理中 已取消')],
  [/商品|产品|製品/, label('茶 米 豆腐 牛乳 花生 大豆 小麦')],
  [
    /姓名|用户|客户|员工|学生/,
    label('小明 小红 小刚 小丽 小华 小军 小芳 小杰 小敏 小强 小燕 小伟 小静 小龙 小雪 小林'),
  ],
  [
    /氏名|名前|顧客|社員|ユーザー?/,
    label('佐藤 鈴木 高橋 田中 伊藤 渡辺 山本 中村 小林 加藤 吉田 山田 松本 井上 木村 清水'),
  ],
  [/dep(artmen)?t|division|dname/, category('Sales Engineering Finance Support Legal')],
  [/region|area|zone|territory/, category('East West North South')],
  [/country|(^|_)nation/, category('JP US DE BR IN')],
  [/(^|_)city|location|town|province/, category('Tokyo Berlin Austin Lima Oslo')],
  [/categor|(^|_)cate?\d?(_|$)|genre|(goods|product|item)_type/, category('Books Games Garden Music Toys')],
  [/subject|course/, category('Math English Physics History')],
  [/(order|pay\w*|invoice|sale)_stat/, category('paid pending cancelled')],
  [/status|state$/, category('active paused closed')],
  [/event|action|behavior/, category('view click purchase')],
  [/channel|source|medium|campaign/, category('search email social direct')],
  [/device|platform|(^|_)os$/, category('ios android web')],
  [/(^|_)(page|url|path)/, category('/home /search /item /cart /checkout')],
  [/gender|sex/, category('F M')],
  [/currency|ccy/, category('USD EUR JPY')],
  [/sku/, label('K10 K11 K12 K13 K14 K15 K16 K17')],
  [/symbol|ticker|stock/, category('AAA BBB CCC DDD')],
  [/team/, category('Red Blue Green Gold')],
  [/store|shop|branch|warehouse/, category('Central Harbor Airport Station')],
  [/tier|plan|segment/, category('basic plus pro')],
  [/job|role/, category('analyst engineer manager clerk')],
  [/result|outcome/, category('win loss draw')],
  [/product|item|goods|title/, label('Lamp Desk Chair Mug Pen Clock Rug Vase Shelf Fan Kettle Mirror Stool Tray')],
  [ending('email mail'), label('ann@example.com bo@example.com cy@example.com di@example.com ed@example.com')],
  [
    /^((first|last|full|nick|real|display)_?)?name$|(user|cust(omer)?|emp(loyee)?|stu(dent)?|teacher|player|author|seller|buyer|driver|member|manager|patient|staff|rep|person)(_?name)?$|^[a-z]_?name$/,
    label('Ann Bo Cy Di Ed Flo Gus Hal Ida Jo Kai Lu Max Ned Ola Pat Quin Ray'),
  ],
  [/name$/, { nature: 'label', words: [] }],
];

/** For a name that says nothing. */
export const PLAIN = {
  category: category('A B C D E F'),
  measure: measure(10, 90),
  day: time('day'),
  second: time('second'),
} as const;

export const isTimeName = (words: string): boolean =>
  VOCABULARY.find(([pattern]) => pattern.test(words))?.[1].nature === 'time';
